import { createScanner, parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import type { Problem } from "../document";
import { lineAt } from "../lines";
import { isHugeInteger } from "../values";
import { repeatedKey, toValue, Unreadable, type Parsed } from "./parsed";

export function readJson(source: string): Parsed {
  const errors: ParseError[] = [];
  const tree = parseTree(source, errors, { disallowComments: true, allowEmptyContent: true });
  if (errors[0]) throw explain(source, errors[0]);
  const warnings: Problem[] = [];

  function read(node: Node | undefined): unknown {
    if (node?.type === "array") return node.children?.map(read);
    if (node?.type === "number") {
      const spelled = source.slice(node.offset, node.offset + node.length);
      return isHugeInteger(spelled) || !Number.isFinite(node.value) ? spelled : node.value;
    }
    if (node?.type !== "object") return node?.value;
    const entries = new Map<string, unknown>();
    for (const { children = [], offset } of node.children ?? []) {
      const key = String(children[0]?.value);
      if (entries.has(key) && warnings.length === 0) warnings.push(repeatedKey(key, lineAt(source, offset)));
      entries.set(key, read(children[1]));
    }
    return Object.fromEntries(entries);
  }

  return { value: toValue(read(tree)), warnings };
}

/** The offset after the brace that closes the object at `start`. */
export function jsonObjectEnd(text: string, start: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(start);
  let depth = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === "{") depth++;
    if (first === "}" && --depth === 0) return scanner.getPosition();
  }
  return undefined;
}

function explain(source: string, { error, offset }: ParseError): Unreadable {
  const code = printParseErrorCode(error);
  const before = source.slice(0, offset).trimEnd();
  const lineBefore = lineAt(source, before.length);
  if (code === "CommaExpected") return new Unreadable("A comma is missing after this value. Add it.", lineBefore);
  if (before.endsWith(",") && /[\]}]/.test(source.charAt(offset))) {
    return new Unreadable("JSON allows no comma after the last value. Remove it.", lineBefore);
  }
  const reason = code.replace(/\B[A-Z]/g, " $&").toLowerCase();
  const message = `The JSON can't be read: ${reason}. Put keys and text in double quotes, and leave out comments.`;
  return new Unreadable(message, lineAt(source, offset));
}
