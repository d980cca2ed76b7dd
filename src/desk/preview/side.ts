import { labelFor } from "../../base/phrases";
import type { Item, Version } from "../../catalog/item";
import { componentTypeOf } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";
import type { Value } from "../../content/document";
import { readDocument } from "../../content/front-matter/read";
import { isFields } from "../../content/values";
import type { Oid } from "../../git/repository";
import { referencePath } from "../../rules/fields/references";
import { formatValue } from "../../rules/fields/values";
import type { ContentType, Field } from "../../rules/model/rules";
import { offlinePath, pathFault } from "../../rules/paths/item-path";
import { html, type Html } from "./html";
import { renderMarkdown } from "./markdown";
import { Pictures, type Finder } from "./pictures";

export type SideName = "live" | "draft";

/** The text of a content file that is being edited and not saved yet, if there is one. */
export type Unsaved = (path: string) => string | undefined;

/** Related articles lead on through a whole site, so shared items past this depth are only named. */
const DEEPEST_SHARED = 2;

/** The item that a content file belongs to, as one side sees it. */
interface Scope {
  readonly item: Item;
  readonly version: Version;
  readonly find: Finder;
  readonly depth: number;
}

/** Renders an item as the live site has it, or as it would be with every pending draft published. */
export class Side {
  private readonly pictures: Pictures;
  /** Each file is shown once, which ends cycles. */
  private readonly shown = new Set<string>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly name: SideName,
    private readonly unsaved?: Unsaved,
  ) {
    this.pictures = new Pictures(snapshot);
  }

  /** Nothing if this side has no such item. */
  async render(item: Item): Promise<Html | undefined> {
    const scope = this.scopeOf(item, 0);
    return scope && this.file(scope, item.path, item.type, scope.version.blob);
  }

  private scopeOf(item: Item, depth: number): Scope | undefined {
    const version = this.name === "draft" ? item.latest : item.published ? item.live : undefined;
    const { tree } = this.snapshot.live;
    if (!version) return undefined;
    const draft = this.name === "draft" ? item.draft : undefined;
    const stored = (path: string): string[] =>
      draft || item.published ? [path] : [offlinePath(path, version.state.id), path];
    return { item, version, depth, find: this.pictures.finder(draft ? [draft.tip.tree, tree] : [tree], stored) };
  }

  private async file(scope: Scope, path: string, type: ContentType, blob: Oid): Promise<Html> {
    this.shown.add(path);
    const typed = this.unsaved?.(path);
    const bytes = typed === undefined ? await this.snapshot.repository.readBlob(blob) : Buffer.from(typed);
    const { fields, body, problems } = readDocument(path, bytes);
    const moved = this.name === "draft" && path === scope.item.path ? scope.item.draft?.moveTo : undefined;
    const page = moved ?? path;
    const { title, ...others } = fields;
    const isTop = scope.depth === 0 && path === scope.item.path;
    const heading = formatValue(undefined, title);
    const errors = problems.filter(({ severity }) => severity === "error");
    return html`${errors.map(({ line, message }) => html`<p class="absent">Line ${String(line)}: ${message}</p>`)}
      ${heading && (isTop ? html`<h1 dir="auto">${heading}</h1>` : html`<h3 dir="auto">${heading}</h3>`)}
      ${await this.fields(scope, page, type.fields, others)}
      <div class="body" dir="auto">
        ${await renderMarkdown(body, (target, description) => this.pictures.show(page, scope.find, target, description))}
      </div>`;
  }

  private async fields(
    scope: Scope,
    page: string,
    defined: readonly Field[],
    values: Record<string, Value>,
  ): Promise<Html> {
    const rows: Html[] = [];
    for (const [key, value] of Object.entries(values)) {
      if (value === null || value === "" || (Array.isArray(value) && value.length === 0)) continue;
      const field = defined.find((each) => each.key === key);
      const shown = await this.value(scope, page, field, value);
      rows.push(
        html`<dt>${field?.label ?? labelFor(key)}</dt>
          <dd dir="auto">${shown}</dd>`,
      );
    }
    return html`${rows.length > 0 && html`<dl>${rows}</dl>`}`;
  }

  private async value(scope: Scope, page: string, field: Field | undefined, value: Value): Promise<Html> {
    const each = field?.multiple ? { ...field, multiple: false } : field?.of;
    if (Array.isArray(value) && each && !isPlain(each)) {
      const entries: Html[] = [];
      for (const entry of value) entries.push(html`<div>${await this.value(scope, page, each, entry)}</div>`);
      return html`${entries}`;
    }
    if (field?.fields && isFields(value)) return this.fields(scope, page, field.fields, value);
    if (field?.to && typeof value === "string") return this.reference(scope, referencePath(value));
    if (field?.type.id === "image" && typeof value === "string") {
      return this.pictures.show(page, scope.find, value, field.label);
    }
    return html`<span class="text">${formatValue(field, value)}</span>`;
  }

  private async reference(scope: Scope, path: string): Promise<Html> {
    const note = (text: string): Html => html`<span class="absent">${text}</span>`;
    if (componentTypeOf(this.snapshot.rules, path)) {
      const component = scope.version.components.found.find((each) => each.path === path);
      if (!component) return note(`Missing component: ${path}`);
      if (this.shown.has(path)) return note(`Shown above: ${path}`);
      return card(component.type.label, await this.file(scope, path, component.type, component.entry.oid));
    }
    const item = pathFault(path) ? undefined : await this.find(path);
    if (!item) return note(`Missing item: ${path}`);
    const inner = this.scopeOf(item, scope.depth + 1);
    if (!inner) return note(`${this.name === "live" ? "Not published" : "To be deleted"}: ${path}`);
    const title = inner.version.summary.title ?? path;
    if (this.shown.has(item.path)) return note(`Shown above: ${title}`);
    if (inner.depth > DEEPEST_SHARED) return html`${title}`;
    const state = this.name === "draft" && !item.state.published && item.state.label;
    return card(item.type.label, await this.file(inner, item.path, item.type, inner.version.blob), state);
  }

  private async find(path: string): Promise<Item | undefined> {
    return (await this.snapshot.find(path)) ?? (this.name === "draft" ? this.snapshot.movingTo(path) : undefined);
  }
}

function isPlain(field: Field): boolean {
  return !field.to && !field.fields && field.type.id !== "image" && (!field.of || isPlain(field.of));
}

function card(kind: string, content: Html, state?: string | false): Html {
  return html`<div class="card">
    <p class="kind">${kind} ${state && html`<span class="badge">${state}</span>`}</p>
    ${content}
  </div>`;
}
