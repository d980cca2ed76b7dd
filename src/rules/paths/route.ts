/** What a file's path and a link to it have in common: "guide/index.md" and "/Guide/" are both "guide". */
export function routeOf(target: string): string {
  return target
    .normalize()
    .toLowerCase()
    .replace(/[?#].*/, "")
    .replace(/\.(md|markdown|mdx|html?|ya?ml)$/, "")
    .replace(/(^|\/)(_?index|readme)$/, "")
    .replace(/^\.?\/+|\/+$/g, "");
}
