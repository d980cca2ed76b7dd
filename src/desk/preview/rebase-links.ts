import { Parser } from "htmlparser2";

/** Where a built site is served instead of at its own address. */
export interface Rebase {
  readonly hosts: readonly string[];
  /** What comes before a path from the site's root: empty, or a path without a final slash. */
  readonly prefix: string;
}

const ONE_ADDRESS = /^(href|src|poster|data|action|xlink:href|data-src)$/;

function rebased(url: string, { hosts, prefix }: Rebase): string {
  const [, host, rest = ""] = /^(?:(?:https?:)?\/\/([^/?#]*))?([^]*)$/i.exec(url.trim()) ?? [];
  if (host === undefined ? !rest.startsWith("/") : !hosts.includes(host.toLowerCase())) return url;
  return `${prefix}/${rest.replace(/^\/+/, "")}`;
}

export function rebaseCss(css: string, rebase: Rebase): string {
  return css.replace(/(url\(\s*["']?|@import\s*["'])([^"')\s]+)/gi, (_, start, url) => start + rebased(url, rebase));
}

/** Changes only tags that hold an address, and stylesheets. Text and scripts stay as they are. */
export function rebaseHtml(html: string, rebase: Rebase): string {
  let [result, done, styleStart] = ["", 0, 0];
  const replace = (start: number, end: number, text: string): void => {
    result += html.slice(done, start) + text;
    done = end;
  };
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        const [start, end] = [parser.startIndex, parser.endIndex + 1];
        if (name === "style") styleStart = end;
        // A stylesheet's hash no longer fits once its addresses have changed.
        const kept = Object.entries(attributes).filter(([key]) => key !== "integrity");
        const next = kept.map(([key, value]) => [key, rebaseAttribute(key, value, rebase)] as const);
        if (!("integrity" in attributes) && next.every(([key, value]) => attributes[key] === value)) return;
        const written = next.map(([key, value]) => ` ${key}="${value.replaceAll('"', "&quot;")}"`).join("");
        replace(start, end, `<${name}${written}${html[end - 2] === "/" ? "/" : ""}>`);
      },
      onclosetag(name) {
        if (name === "style" && parser.startIndex >= styleStart)
          replace(styleStart, parser.startIndex, rebaseCss(html.slice(styleStart, parser.startIndex), rebase));
      },
    },
    { decodeEntities: false },
  );
  parser.end(html);
  return result + html.slice(done);
}

function rebaseAttribute(name: string, value: string, rebase: Rebase): string {
  if (ONE_ADDRESS.test(name)) return rebased(value, rebase);
  if (name.endsWith("srcset")) return value.replace(/(?<=^\s*|,\s+|[wx],)[^\s,]\S*/g, (url) => rebased(url, rebase));
  if (name === "content") return value.replace(/(?<=^\d+; *url=).+/i, (url) => rebased(url, rebase));
  return name === "style" ? rebaseCss(value, rebase) : value;
}
