/** A text setting in a script, which is read but never run. */
export function quoted(script: string, names: string): string | undefined {
  const code = script.replace(/^\s*\/\/.*$/gm, "");
  return new RegExp(`\\b(?:${names})["']?\\s*[:(]\\s*["'\`]([^"'\`$]*)["'\`]`, "i").exec(code)?.[1];
}
