import type { FieldPath, Fields } from "../../content/document";
import { readDocument } from "../../content/front-matter/read";
import { localTarget } from "../../content/markdown/links";
import type { Destination } from "../../content/markdown/parse";
import { valueAt as fieldAt } from "../../content/values";
import { importsIn, scanMdx } from "../common/mdx";
import { linkPointers, parseBody } from "../common/pointers";
import { parseScript } from "../common/script";
import { ScriptPointers } from "../common/script-pointers";
import { valueAt } from "../common/script-values";
import type { Pointer, Scan } from "../model/site";

export interface PageSyntax {
  /** Whether it is MDX unless its front matter says otherwise. */
  readonly mdx: boolean;
  /** Whether it is sure to be compiled as it is written. */
  readonly compiled: boolean;
  readonly origin: string | undefined;
}

/** A link in a component: to="/docs/a", { href: "/docs/a" } or useBaseUrl("docs/a"). */
const COMPONENT_LINK = /(?:\b(?:to|href|link|url)(?:=\{?|: *)|\buseBaseUrl\()(["'`])([^"'`$\\\n]{1,500})\1(?!\s*\+)/dg;

function fieldsOf(path: string, text: string): Fields {
  return readDocument(path, new TextEncoder().encode(text)).fields;
}

function idField(fields: Fields, field: FieldPath, kind: Pointer["kind"]): Pointer[] {
  const target = fieldAt(fields, field);
  return typeof target === "string" && target ? [{ kind, syntax: "id", target, field }] : [];
}

export function scanPage(path: string, text: string, { mdx, compiled, origin }: PageSyntax): Scan {
  const fields = /pagination_|^mdx:/m.test(text) ? fieldsOf(path, text) : {};
  const format = fieldAt(fields, ["mdx", "format"]);
  const isMdx = format === "detect" ? path.endsWith(".mdx") : format ? format === "mdx" : mdx;
  const scanned = isMdx ? scanMdx(path, text) : undefined;
  const { destinations } = scanned ? parseBody("page.mdx", scanned.prose) : parseBody("page.md", text);
  return {
    pointers: [
      ...["pagination_prev", "pagination_next"].flatMap((key) => idField(fields, [key], "link")),
      ...(scanned?.pointers.filter(isLocal) ?? []),
      ...(scanned?.tags.flatMap(({ start, end }) => baseUrlCalls(text, start, end)) ?? []),
      ...destinations.flatMap((destination) => link(text, destination, origin)),
    ],
    problems: (compiled && scanned?.problems) || [],
  };
}

function isLocal({ syntax, target }: Pointer): boolean {
  return syntax !== "import" || /^(\.|@site\/)/.test(target);
}

/** Docusaurus neither follows nor checks a link with a host, or with "pathname://". */
function link(text: string, destination: Destination, origin: string | undefined): Pointer[] {
  const prefix = text.startsWith("pathname://", destination.start) ? "pathname://" : origin;
  return linkPointers(text, [destination], prefix).map((pointer) =>
    pointer.start === destination.start ? pointer : { ...pointer, options: { unchecked: "yes" } },
  );
}

function baseUrlCalls(text: string, start: number, end: number): Pointer[] {
  return componentLinks(text.slice(start, end), start, (call) => call.startsWith("useBaseUrl"));
}

function componentLinks(code: string, offset: number, keeps: (match: string) => boolean = () => true): Pointer[] {
  return [...code.matchAll(COMPONENT_LINK)].flatMap((match): Pointer[] => {
    const target = keeps(match[0]) && localTarget(match[2] ?? "");
    const start = offset + (match.indices?.[2]?.[0] ?? 0);
    return target
      ? [{ kind: "link", syntax: "route", target, start, options: { quote: match[1] ?? '"', unchecked: "yes" } }]
      : [];
  });
}

/** A component may be unused, so nothing in it is sure to fail the build. */
export function scanComponent(text: string): Scan {
  const code = text.replace(/^[ \t]*(\/\/|\*|\/\*).*/gm, (comment) => " ".repeat(comment.length));
  const imports = importsIn(code, 0, code.length).filter(isLocal);
  return {
    pointers: [...imports.map((each) => ({ ...each, options: { unchecked: "yes" } })), ...componentLinks(code, 0)],
  };
}

export function scanCategory(path: string, text: string): Scan {
  if (!path.endsWith(".json")) return { pointers: idField(fieldsOf(path, text), ["link", "id"], "include") };
  const pointers = new ScriptPointers();
  pointers.add(path, valueAt(parseScript(path, text).value, "link", "id"), { kind: "include", syntax: "id" });
  return pointers.scan(path) ?? { pointers: [] };
}
