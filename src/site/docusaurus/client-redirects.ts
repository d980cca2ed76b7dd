import { splice } from "../../content/front-matter/splice";
import { indentAt, newlineOf } from "../../content/lines";
import type { ScriptPointers } from "../common/script-pointers";
import { escapeString, isAbsent, textOf, valueAt, type ScriptSpan, type ScriptValue } from "../common/script-values";
import { addressOfUrl } from "../model/addresses";
import type { FileEdit, SiteTree } from "../model/site";
import type { Settings } from "./settings";

/** The `redirects` option of plugin-client-redirects. Its addresses are routes, below the base URL. */
export class ClientRedirects {
  private readonly list: ScriptValue;
  private readonly options: ScriptValue | undefined;
  private readonly byTarget = new Map<string, ScriptValue[]>();

  constructor({ plugins, path }: Settings, pointers: ScriptPointers) {
    this.options = plugins.find(({ name }) => name === "client-redirects")?.options;
    this.list = this.options ? valueAt(this.options, "redirects") : { kind: "unknown" };
    for (const rule of this.list.kind === "array" ? this.list.items : []) {
      const to = valueAt(rule, "to");
      pointers.add(path, to, { kind: "link", syntax: "route", options: { redirect: "yes" } }, rule.cut);
      const address = addressOfUrl(textOf(to)?.replace(/[?#].*/, "") ?? "unknown:");
      this.byTarget.set(address, [...(this.byTarget.get(address) ?? []), rule]);
    }
  }

  leadingTo(route: string): string[] {
    return this.rulesFor(route).flatMap((rule) => sourcesOf(rule).flatMap((source) => textOf(source) ?? []));
  }

  /** Missing unless the plug-in has a written list, or written options to add one to. */
  async set(tree: SiteTree, route: string, olds: readonly string[]): Promise<FileEdit[] | undefined> {
    const holder = isAbsent(this.list) ? this.options : this.list;
    if (!holder?.span) return undefined;
    const [had, wanted] = [this.leadingTo(route), olds].map((each) => new Set(each.map(addressOfUrl)));
    const changes: (ScriptSpan & { text: string })[] = this.rulesFor(route).flatMap((rule) => {
      const ended = sourcesOf(rule).filter((from) => from.kind === "string" && !wanted?.has(addressOfUrl(from.value)));
      const cut = ended.length === sourcesOf(rule).length ? [rule] : ended;
      return cut.flatMap((each) => (each.cut ? { ...each.cut, text: "" } : []));
    });
    const added = olds.filter((old) => !had?.has(addressOfUrl(old)));
    const edits: FileEdit[] = [];
    for (const path of new Set([holder.span.path, ...changes.map((change) => change.path)])) {
      const given = (await tree.text(path)) ?? "";
      let text = changes
        .filter((change) => change.path === path)
        .sort((one, other) => other.start - one.start)
        .reduce((all, { start, end }) => splice(all, start, end), given);
      if (path === holder.span.path && added.length > 0) {
        const rules = added.map((from) => ruleText(path, text, from, route));
        text = prepend(
          text,
          holder.span.start + 1,
          holder === this.list ? rules : [`redirects: [${rules.join(", ")}]`],
        );
      }
      if (text !== given) edits.push({ path, text });
    }
    return edits;
  }

  private rulesFor(route: string): ScriptValue[] {
    return this.byTarget.get(addressOfUrl(route)) ?? [];
  }
}

function sourcesOf(rule: ScriptValue): readonly ScriptValue[] {
  const from = valueAt(rule, "from");
  return from.kind === "array" ? from.items : [from];
}

function ruleText(path: string, script: string, from: string, to: string): string {
  if (path.endsWith(".json")) return `{ "from": ${JSON.stringify(from)}, "to": ${JSON.stringify(to)} }`;
  const quote = script.split("'").length > script.split('"').length ? "'" : '"';
  const quoted = (route: string): string => quote + escapeString(route, quote) + quote;
  return `{ from: ${quoted(from)}, to: ${quoted(to)} }`;
}

/** Puts items first in the brackets that open before `at`, each on a line if the others are. */
function prepend(text: string, at: number, items: readonly string[]): string {
  const next = at + text.slice(at).search(/\S/);
  const empty = /[\]}]/.test(text.charAt(next));
  const ownLines = text.slice(at, next).includes("\n");
  const gap = ownLines ? newlineOf(text) + indentAt(text, next) + (empty ? "  " : "") : " ";
  const list = items.join(`,${gap}`) + (empty ? "" : ",");
  return splice(text, at, at, ownLines ? gap + list : list + (empty || next > at ? "" : " "));
}
