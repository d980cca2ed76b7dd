export const code = (text) => `\`${text}\``;

export const bullets = (lines) => lines.map((line) => `- ${line}`).join("\n");

/** Descriptions are plain text, in which a glob's stars or a <placeholder> would be read as markup. */
export const plain = (text) => text.replace(/[\\*<]/g, "\\$&");

/** The fragment that GitHub and VS Code give a heading. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

export function groupBy(values, keyOf) {
  const groups = new Map();
  for (const value of values) groups.set(keyOf(value), [...(groups.get(keyOf(value)) ?? []), value]);
  return [...groups];
}
