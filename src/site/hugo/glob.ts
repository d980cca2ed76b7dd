const SIGNS: Readonly<Record<string, string>> = {
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
  "{": "(?:",
  "}": ")",
  ",": "|",
  "[!": "[^",
};

/** Hugo's globs ignore case, and their ** crosses folders even inside a name, unlike picomatch's. */
export function globMatcher(glob: string): (text: string) => boolean {
  const source = glob.replace(/\*\*|\[!|[*?{},.+^$()|]/g, (sign) => SIGNS[sign] ?? `\\${sign}`);
  return regexMatcher(`(?i)^(?:${source})$`);
}

/** One that can't be read matches nothing. */
export function regexMatcher(source: string): (text: string) => boolean {
  try {
    const regex = new RegExp(source.replace("(?i)", ""), source.includes("(?i)") ? "i" : "");
    return (text) => regex.test(text);
  } catch {
    return () => false;
  }
}
