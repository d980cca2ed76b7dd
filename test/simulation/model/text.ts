/**
 * A page's body, as the model sees it. Each edit adds a mark such as "m12m" to one paragraph, and none removes one.
 * A paragraph is its marks, or "<mine|theirs>" where a merge kept both sides.
 */
export type Text = readonly string[];

export const BLANK: Text = ["", "", "", ""];

export const marksIn = (text: Text | string = ""): string[] => [...new Set(String(text).match(/m\d+m/g))].sort();
export const hasMarkers = (text: Text) => text.some((paragraph) => paragraph.includes("<"));
export const same = (one?: Text, other?: Text) => one?.join() === other?.join();

/** Whoever edits settles any conflict too, by keeping both sides. */
export const settled = (text: Text): Text => text.map((paragraph) => marksIn(paragraph).join(" "));
export const edited = (text: Text, at: number, mark: string) => settled(text.with(at, `${text[at]} ${mark}`));

/** Changes to different paragraphs fit together. Where both sides changed the same one, both are kept. */
export function merge(base: Text | undefined, mine: Text, theirs: Text): { text: Text; clean: boolean } {
  let clean = true;
  const text = mine.map((paragraph, at) => {
    if (paragraph === base?.[at]) return theirs[at];
    if (theirs[at] === base?.[at] || theirs[at] === paragraph) return paragraph;
    clean = false;
    return `<${paragraph}|${theirs[at]}>`;
  });
  return { text, clean };
}

/** The headings keep changes to neighbouring paragraphs apart. */
export const bodyOf = (text: Text) => text.map((marks, at) => `## Part ${at}\nP${at}: ${marks}.\n`).join("");
export const fileOf = (text: Text) => `---\ntitle: Story\n---\n${bodyOf(text)}`;

/** What is compared: every byte, or with markers, whose layout the manual leaves open, each paragraph's marks. */
export const expectedOf = (text: Text) => (hasMarkers(text) ? `Conflict: ${settled(text)}` : fileOf(text));

export function observedIn(file: string): string {
  if (!/^<{7} /m.test(file)) return file;
  return `Conflict: ${settled(BLANK.map((_, at) => String(file.match(new RegExp(`^P${at}:.*`, "gm")))))}`;
}
