interface Mistake {
  readonly pattern: RegExp;
  readonly message: string;
}

/** Mistakes that a parser notices on their own line. */
const ON_THE_LINE: readonly Mistake[] = [
  { pattern: /^ *\t/, message: "This line is indented with a tab, which YAML forbids. Indent it with spaces." },
  {
    pattern: /[^\P{Cc}\t\x85]/u,
    message:
      "This line holds an invisible control character. Remove it, or save the file as UTF-8 if it is in another encoding.",
  },
  {
    pattern: /^[ -]*[\w-]+: +[^\s"'[{][^#]*:(\s|$)/,
    message: "This value holds a colon, which YAML reads as the start of another field. Put the value in quotes.",
  },
  {
    pattern: /^[ -]*[\w-]+: +([@`%*]|\[[^\]]*\] *[^\s#,\]])/,
    message: "This value begins with a character that has a meaning in YAML. Put the value in quotes.",
  },
  {
    pattern: /^[ -]*[\w-]+: +("([^"\\]|\\.)*" *[^\s#]|'([^']|'')*'(?!') *[^\s#])/,
    message: "This value goes on after its closing quote. Put the whole value in the other kind of quotes.",
  },
  { pattern: /^[\w-]+ *=/, message: "This field uses = as TOML does. Write it as key: value." },
];

/** Mistakes that a parser notices only further down. */
const LEFT_OPEN: readonly Mistake[] = [
  {
    pattern: /^[ -]*([\w-]+: +)?("([^"\\]|\\.)*|'([^']|'')*)$/,
    message: "The quote that opens on this line is not closed. Add the closing quote.",
  },
  {
    pattern: /^[ -]*[\w-]+: +(\[[^\]]*|\{[^}]*)$/,
    message: "The bracket that opens on this line is not closed. Add the closing bracket.",
  },
  {
    pattern: /^[ -]*[\w-]+:[^\S \t]/,
    message: "The space after this colon is a non-breaking or wide one. Type an ordinary space.",
  },
  { pattern: /^```/, message: "A Markdown code fence is not YAML. Remove the ``` lines." },
  { pattern: /^ *[\w-]+:[^\s/]/, message: "This field has no space after its colon. Add one." },
  {
    pattern: /^\p{L}[^:]*$/u,
    message: "This line is not a field. Write it as key: value, or indent it to continue one.",
  },
];

const LONGEST_LINE_EXAMINED = 2000;
const MOST_LINES_EXAMINED = 200;

/** Finds the line to mend, which is often above the one where the parser gave up, and says how. */
export function explainYaml(source: string, reason: string, stoppedAt: number): { message: string; line: number } {
  const lines = source.trimEnd().split(/\r?\n/);
  const last = Math.min(stoppedAt, lines.length);
  const mistakeOn = (line: number, mistakes: readonly Mistake[]): Mistake | undefined => {
    const text = lines[line - 1] ?? "";
    return text.length > LONGEST_LINE_EXAMINED ? undefined : mistakes.find(({ pattern }) => pattern.test(text));
  };

  const here = mistakeOn(last, ON_THE_LINE);
  if (here) return { message: here.message, line: last };
  for (let line = last; line > Math.max(0, last - MOST_LINES_EXAMINED); line--) {
    const open = mistakeOn(line, LEFT_OPEN);
    if (open && !closesBelow(lines, line, last)) return { message: open.message, line };
  }
  const fix = reason.includes("escape")
    ? "Double each backslash, or use single quotes."
    : "Check this line's indentation, and put quotes around a value that holds punctuation.";
  return { message: `The YAML can't be read: ${reason.slice(0, 200)}. ${fix}`, line: last };
}

/** A quoted value or a bracketed list may rightly run over several lines, and text in a block scalar is free. */
function closesBelow(lines: readonly string[], line: number, last: number): boolean {
  const text = lines[line - 1] ?? "";
  const opener = /^[ -]*(?:[\w-]+: +)?(["'[{])/.exec(text)?.[1];
  if (opener === undefined) return text.startsWith(" ") && line < last - 1;
  const closer = { "[": "]", "{": "}" }[opener] ?? opener;
  const closing = lines.slice(line, last).find((below) => below.includes(closer));
  return closing !== undefined && closing.trimEnd().endsWith(closer) && !/^[ -]*[\w-]+: /.test(closing);
}
