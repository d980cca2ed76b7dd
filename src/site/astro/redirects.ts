import type * as Babel from "@babel/types";
import { splice, type Span } from "../../content/front-matter/splice";
import { indentAt, newlineOf, startsLine } from "../../content/lines";
import type { ScriptPointers } from "../common/script-pointers";
import { cutOf, keyOf, nodesIn, parseProgram } from "../common/script-syntax";
import { escapeString, isAbsent, textOf, valueAt, type ScriptValue } from "../common/script-values";
import { addressOfUrl } from "../model/addresses";
import type { FileEdit, SiteFile } from "../model/site";
import type { AstroSettings, Texts } from "./settings";

interface Rule {
  /** From the host's root. */
  readonly from: string;
  readonly destination: ScriptValue;
  readonly cut: Span | undefined;
}

/** An object as it is written in a script. */
interface Written {
  readonly path: string;
  readonly text: string;
  readonly node: Babel.ObjectExpression;
}

/** The `redirects` of astro.config. Astro puts the base path before a key, and not before a destination. */
export class ConfigRedirects {
  private readonly byDestination = new Map<string, Rule[]>();

  private constructor(
    private readonly settings: AstroSettings,
    private readonly rules: readonly Rule[],
    /** The object of redirects if `isDeclared`, else the settings that it would be added to. */
    private readonly written: Written | undefined,
    readonly isDeclared: boolean,
  ) {
    for (const rule of rules) {
      const to = textOf(rule.destination);
      if (!to?.startsWith("/") || rule.from.includes("[")) continue;
      const address = addressOfUrl(to.replace(/[?#].*/, ""));
      this.byDestination.set(address, [...(this.byDestination.get(address) ?? []), rule]);
    }
  }

  static async read(tree: Texts, settings: AstroSettings): Promise<ConfigRedirects> {
    const all = settings.script.value;
    const value = valueAt(all, "redirects");
    const written = await writtenOf(tree, isAbsent(value) ? all : value);
    const elements = written?.node.properties ?? [];
    const places = new Map(elements.map((each, at) => [each.type === "ObjectProperty" && keyOf(each), at]));
    const rules = [...(value.kind === "object" ? value.properties : [])].map(([key, to]): Rule => {
      const at = places.get(key);
      return {
        from: `${settings.base ?? ""}/${key.replace(/^\//, "")}`,
        destination: to.kind === "object" ? valueAt(to, "destination") : to,
        cut: written && at !== undefined ? cutOf(written.path, written.text, { elements }, at) : undefined,
      };
    });
    return new ConfigRedirects(settings, rules, written, value.kind === "object" && written !== undefined);
  }

  /** The beginnings of the addresses that it redirects, or may. */
  prefixes(): string[] {
    const value = valueAt(this.settings.script.value, "redirects");
    const isKnown = isAbsent(value) || (value.kind === "object" && !value.open);
    return isKnown
      ? this.rules.map(({ from }) => from.replace(/\[.*|\/?$/, (end) => (end[0] === "[" ? "" : "/")))
      : ["/"];
  }

  /** Destinations follow a page that moves, and go with one that leaves. */
  addPointers(pointers: ScriptPointers): void {
    const path = this.written?.path ?? this.settings.path;
    for (const { destination, cut } of [...this.byDestination.values()].flat())
      pointers.add(path, destination, { kind: "link", syntax: "destination" }, cut && { ...cut, path });
  }

  leadingTo(url: string | null): string[] {
    return this.rulesTo(url).map(({ from }) => from);
  }

  set({ url }: SiteFile, urls: readonly string[]): FileEdit[] | undefined {
    const { written, settings } = this;
    if (!written || url === null) return undefined;
    const had = new Set(this.rules.map(({ from }) => addressOfUrl(from)));
    const wanted = new Set(urls.map(addressOfUrl));
    const cuts = this.rulesTo(url).flatMap(({ from, cut }) => (cut && !wanted.has(addressOfUrl(from)) ? cut : []));
    const quote = /\bfrom '|^\s*'\//m.test(written.text) ? "'" : '"';
    const quoted = (value: string): string => quote + escapeString(value, quote) + quote;
    // Brackets in a key would be read as a parameter.
    const added = urls
      .filter((old) => !had.has(addressOfUrl(old)) && !/[[\]]/.test(old))
      .map((old) => `${quoted(keyFor(old, settings))}: ${quoted(url)}`);
    const kept = cuts
      .sort((one, other) => other.start - one.start)
      .reduce((text, { start, end }) => splice(text, start, end), written.text);
    const text = added.length > 0 ? this.withRules({ ...written, text: kept }, added) : kept;
    return text === written.text ? [] : [{ path: written.path, text }];
  }

  private rulesTo(url: string | null): readonly Rule[] {
    return (url !== null && this.byDestination.size > 0 && this.byDestination.get(addressOfUrl(url))) || [];
  }

  /** They go right after the opening brace, where no comment or missing comma can be in the way. */
  private withRules({ path, text, node }: Written, rules: readonly string[]): string {
    const [brace, first] = [node.start ?? 0, node.properties[0]?.start ?? undefined];
    const at = brace + 1;
    const isEmpty = /^\s*\}/.test(text.slice(at));
    const newline = newlineOf(text);
    const step = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
    const outer = newline + indentAt(text, brace);
    const isInline = !isEmpty && first !== undefined && !startsLine(this.written?.text ?? text, first);
    const gap = isInline ? " " : outer + step;
    const nested = isInline
      ? `redirects: { ${rules.join(", ")} }`
      : `redirects: {${rules.map((rule) => `${gap}${step}${rule},`).join("")}${gap}}`;
    const added = (this.isDeclared ? rules : [nested]).map((each) => `${gap}${each},`).join("");
    if (!isEmpty) return splice(text, at, at, added);
    return splice(text, at, text.indexOf("}", at), (path.endsWith(".json") ? added.slice(0, -1) : added) + outer);
  }
}

/** The key for which Astro writes its page of redirection at this address. */
function keyFor(url: string, { base = "", format }: AstroSettings): string {
  const path = url.slice(base.length);
  if (format === "preserve" && /.\/$/.test(path)) return `${path}index`;
  return path.replace(/\.html$/, "") || "/";
}

async function writtenOf(tree: Texts, { kind, span }: ScriptValue): Promise<Written | undefined> {
  const text = kind === "object" && span ? await tree.text(span.path) : undefined;
  const program = span && text !== undefined ? parseProgram(span.path, text) : undefined;
  const node =
    program && nodesIn(program).find((each) => each.type === "ObjectExpression" && each.start === span?.start);
  return span && text && node?.type === "ObjectExpression" ? { path: span.path, text, node } : undefined;
}
