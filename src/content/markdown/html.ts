import { Tokenizer } from "htmlparser2";
import type { Span } from "../front-matter/splice";
import type { Destination, ParsedMarkdown } from "./parsed";

const CODE_ELEMENTS = /^(?:script|style|textarea|pre|code)$/;
/** An address in a `srcset` may hold commas, but not end with one. Its size follows it. */
const SOURCE = /(?<=^|[\s,])([^\s,](?:\S*[^\s,])?)(?:,|\s[^,]*|$)/g;

/** `offset` is added to every position. The text of `<pre>` and `<code>` is code, but a link among it is a link. */
export function parseHtml(text: string, offset = 0): ParsedMarkdown {
  const destinations: Destination[] = [];
  const code: Span[] = [];
  const openCode = new Set<string>();
  let element = "";
  let attribute = "";
  const nameAt = (start: number, end: number): string => text.slice(start, end).toLowerCase();
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname: (start, end) => (element = nameAt(start, end)),
      onattribname: (start, end) => (attribute = nameAt(start, end)),
      onattribdata(start, end) {
        const kind = kindOf(element, attribute);
        if (!kind) return;
        for (const [at, address] of addressesIn(attribute, text.slice(start, end))) {
          const from = offset + start + at;
          destinations.push({ syntax: "html", kind, start: from, end: from + address.length });
        }
      },
      onopentagend() {
        if (CODE_ELEMENTS.test(element)) openCode.add(element);
      },
      onclosetag(start, end) {
        const name = nameAt(start, end);
        if (name === "pre") openCode.clear();
        else openCode.delete(name);
      },
      ontext(start, end) {
        if (openCode.size > 0 && start >= 0) code.push({ start: offset + start, end: offset + end });
      },
      oncomment(start, end) {
        const opening = text.lastIndexOf("<", start - 1);
        code.push({ start: offset + opening, end: offset + Math.min(end + 1, text.length) });
      },
      onattribend: ignore,
      onattribentity: ignore,
      oncdata: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      onselfclosingtag: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(text);
  tokenizer.end();
  return { destinations, code };
}

function kindOf(element: string, attribute: string): Destination["kind"] | undefined {
  if (/^(?:src|srcset|imagesrcset|poster)$/.test(attribute) || (element === "object" && attribute === "data")) {
    return "image";
  }
  if (!/^(?:xlink:)?href$/.test(attribute) || element === "base") return undefined;
  return element === "use" || element === "image" ? "image" : "link";
}

function addressesIn(attribute: string, value: string): [start: number, address: string][] {
  if (attribute.endsWith("srcset")) return [...value.matchAll(SOURCE)].map((match) => [match.index, match[1] ?? ""]);
  const start = value.search(/\S/);
  return start < 0 ? [] : [[start, value.trim()]];
}
