import { parser, Table, type BlockContext, type Line, type MarkdownConfig } from "@lezer/markdown";
import type { Span } from "../front-matter/splice";

export interface Block extends Span {
  /** Only a paragraph can begin with link definitions. */
  readonly kind: "paragraph" | "line" | "html" | "code";
}

export type Dialect = "commonmark" | "mdx";

/** Each line costs time for every list and quotation that is open. */
const MOST_NESTED = 64;
/** A footnote, or an admonition or a tab of Python-Markdown: what is indented below it is text, not code. */
const INDENTING = /^(?:\[\^[^\s[\]]{1,200}\]:|(?:!!!|\?\?\?\+?) +\w.*|===[!+]* +".*)/;
const INDENTED_FENCE = /^([ \t]+)(`{3}.*|~{3}.*)/gm;
/** kramdown and Python-Markdown read Markdown inside an element that asks for it. */
const ASKS_FOR_MARKDOWN = /<[a-z][^<>]*\smarkdown(?:=["']?(?:1|block|span)|[\s>])/i;

const KINDS: Readonly<Record<string, Block["kind"]>> = {
  Paragraph: "paragraph",
  SetextHeading: "paragraph",
  ATXHeading: "line",
  TableCell: "line",
  HTMLBlock: "html",
  CommentBlock: "html",
  FencedCode: "code",
  CodeBlock: "code",
};

function indentingLength(line: Line): number | undefined {
  return INDENTING.exec(line.text.slice(line.pos))?.[0].length;
}

function skipTooDeep(context: BlockContext): boolean {
  if (context.depth < MOST_NESTED) return false;
  context.nextLine();
  return true;
}

const BLOCKS_ONLY: MarkdownConfig = {
  remove: ["LinkReference", "Entity", "InlineCode", "HTMLTag", "Emphasis", "HardBreak", "Link", "Image", "LinkEnd"],
  parseInline: [{ name: "Escape", parse: (context) => context.end }],
  defineNodes: [
    {
      name: "Indenting",
      block: true,
      composite(_context, line) {
        if (line.next >= 0 && line.indent < line.baseIndent + 4) return false;
        line.moveBaseColumn(line.baseIndent + 4);
        return true;
      },
    },
  ],
  parseBlock: [
    { name: "TooDeep", before: "IndentedCode", parse: skipTooDeep },
    {
      name: "Indenting",
      before: "FencedCode",
      parse(context, line) {
        const length = indentingLength(line);
        if (length === undefined) return false;
        context.startComposite("Indenting", line.pos);
        line.moveBase(line.skipSpace(line.pos + length));
        return null;
      },
      endLeaf: (_context, line) => indentingLength(line) !== undefined,
    },
  ],
};

const commonmark = parser.configure([Table, BLOCKS_ONLY]);
const PARSERS = { commonmark, mdx: commonmark.configure({ remove: ["IndentedCode", "HTMLBlock"] }) };

/** The blocks that hold text, and that text with line feeds for line ends and spaces for the marks of quotations. */
export function parseBlocks(written: string, dialect: Dialect): { blocks: Block[]; text: string } {
  const lines = written
    .replace(/^\uFEFF/, "\n")
    .replaceAll("\r\n", " \n")
    .replaceAll("\r", "\n");
  const blocks: Block[] = [];
  let text = "";
  // MDX allows a fence at any indent, and Lezer does not.
  PARSERS[dialect].parse(dialect === "mdx" ? lines.replace(INDENTED_FENCE, "$2$1") : lines).iterate({
    enter({ name, from: start, to: end }) {
      if (name === "QuoteMark" && start >= text.length) text += `${lines.slice(text.length, start)} `;
      const kind = KINDS[name.replace(/\d$/, "")];
      if (!kind) return;
      const isProse = kind === "html" && ASKS_FOR_MARKDOWN.test(lines.slice(start, end));
      blocks.push({ kind: isProse ? "line" : kind, start, end });
    },
  });
  return { blocks, text: text + lines.slice(text.length) };
}
