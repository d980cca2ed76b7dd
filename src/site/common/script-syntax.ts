import { parse } from "@babel/parser";
import type * as Babel from "@babel/types";
import type { Span } from "../../content/front-matter/splice";

/** Undefined after a syntax error. JSON is read as one expression, with every position as it is in the text. */
export function parseProgram(path: string, text: string): Babel.Program | undefined {
  const json = path.endsWith(".json");
  try {
    return parse(json ? `(${text}\n)` : text, {
      sourceType: "unambiguous",
      plugins: /\.[cm]?ts$/.test(path) ? ["typescript"] : ["typescript", "jsx"],
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      attachComment: false,
      ...(json && { startIndex: -1, startColumn: 0 }),
    }).program;
  } catch {
    return undefined;
  }
}

/** A node and all below it, in the order of the text. What `enters` refuses is left out with all below it. */
export function nodesIn(top: Babel.Node, enters: (node: Babel.Node) => boolean = () => true): Babel.Node[] {
  const found: Babel.Node[] = [];
  const waiting = [top];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    found.push(node);
    for (const child of (Object.values(node).flat() as (Babel.Node | null)[]).reverse()) {
      if (typeof child?.type === "string" && enters(child)) waiting.push(child);
    }
  }
  return found;
}

export function keyOf({ key, computed }: Babel.ObjectProperty | Babel.ObjectMethod): string | undefined {
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The names in `a.b.c`. A computed one is "". */
export function namesIn(node: Babel.Node): string[] {
  if (node.type === "Identifier") return [node.name];
  if (node.type === "TSNonNullExpression") return namesIn(node.expression);
  if (node.type !== "MemberExpression") return [""];
  return [...namesIn(node.object), ...(node.computed ? [""] : namesIn(node.property))];
}

/** An array's element or an object's property with its comma, and with its lines if it has them to itself. Comments stay. */
export function cutOf(
  path: string,
  text: string,
  array: { readonly elements: readonly (Babel.Node | null)[] },
  at: number,
): Span | undefined {
  const node = array.elements[at];
  if (!node || node.extra?.parenthesized) return undefined;
  let [start, end] = [node.start ?? 0, node.end ?? 0];
  const after = /\s*(?:,[ \t]*|(?=[\]}]|\/\/))/y;
  after.lastIndex = end;
  const following = after.exec(text)?.[0];
  if (following === undefined) return undefined;
  if (following.includes(",")) end += following.length;
  else if (at < array.elements.length - 1) return undefined;
  // JSON allows no comma after the last element.
  else if (path.endsWith(".json") && at > 0) return { start: array.elements[at - 1]?.end ?? start, end };
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const newline = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  return newline && text[start - 1] === "\n" ? { start, end: end + newline.length } : { start: node.start ?? 0, end };
}
