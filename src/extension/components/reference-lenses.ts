import { CodeLens, Range, type CodeLensProvider, type Command, type Event, type TextDocument } from "vscode";
import { listed } from "../../base/phrases";
import { componentTypeOf, fileTypeOf } from "../../catalog/item-type";
import { summarize } from "../../catalog/summaries";
import type { FieldPath } from "../../content/document";
import { fieldLine } from "../../content/front-matter/field-line";
import { valueAt } from "../../content/values";
import { boundTo } from "../../desk/items/bound";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { referencesIn } from "../../rules/fields/references";
import { LATEST } from "../shell/files/uris";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Sites } from "../shell/sites/sites";

/** Buttons above reference fields, and a line on top that says what the file travels with. */
export class ReferenceLenses implements CodeLensProvider {
  readonly onDidChangeCodeLenses: Event<void>;

  constructor(private readonly sites: Sites) {
    this.onDidChangeCodeLenses = sites.onDidChange;
  }

  async provideCodeLenses(document: TextDocument): Promise<CodeLens[]> {
    const place = document.uri.scheme === LATEST ? this.sites.locate(document.uri) : undefined;
    const context = place?.site.context;
    const type = context && fileTypeOf(context.rules, place.path);
    const host = type && (await place.site.find(place.path));
    if (!host) return [];
    const { site, path } = place;
    const bytes = Buffer.from(document.getText());
    const lens = (field: FieldPath, command: Command): CodeLens => {
      const line = ((field.length > 0 ? fieldLine(path, bytes, field) : undefined) ?? 1) - 1;
      return new CodeLens(new Range(line, 0, line, 0), { arguments: [{ site, path, field }], ...command });
    };

    const lenses: CodeLens[] = [];
    const opening = (item: typeof host): Omit<Command, "title"> => ({
      command: "copydesk.open",
      arguments: [{ site, item }],
    });
    if (host.path !== path)
      lenses.push(lens([], { title: `$(layers) Part of ${withoutIcons(quoted(host.title))}`, ...opening(host) }));
    const bound = await boundTo(context.snapshot, host);
    if (bound[0]) {
      const titles = withoutIcons(listed(bound.map(({ title }) => quoted(title))));
      lenses.push(lens([], { title: `$(link) Goes live together with ${titles}`, ...opening(bound[0]) }));
    }
    if (!type.hasReferences || !(await abilitiesOf(context, host)).can.has("edit")) return lenses;

    const { fields } = summarize(path, bytes);
    for (const { path: field, target } of referencesIn(type.fields, fields)) {
      const shared = componentTypeOf(context.rules, target) ? undefined : site.items.get(target);
      const title = shared ? `Edit ${withoutIcons(quoted(shared.title))} (shared)…` : "Edit this component";
      if (shared ?? componentTypeOf(context.rules, target))
        lenses.push(lens(field, { title: `$(edit) ${title}`, command: "copydesk.editReferenced" }));
    }
    for (const { key, label, owned, multiple } of type.fields) {
      if (!owned || !(multiple || !valueAt(fields, [key]))) continue;
      lenses.push(lens([key], { title: `$(add) Add to ${withoutIcons(label)}`, command: "copydesk.addComponent" }));
    }
    return lenses;
  }
}
