import {
  CompletionItem,
  CompletionItemKind,
  languages,
  Range,
  type Disposable,
  type Position,
  type TextDocument,
} from "vscode";
import { fileTypeOf } from "../../catalog/item-type";
import { summarize } from "../../catalog/summaries";
import { cursorAt } from "../../content/front-matter/cursor";
import { suggestionsFor } from "../../desk/terms/suggestions";
import { termIndexOf } from "../../desk/terms/term-index";
import { CONTENT_DOCUMENTS } from "../shell/files/uris";
import type { Sites } from "../shell/sites/sites";

const KINDS = {
  key: CompletionItemKind.Field,
  choice: CompletionItemKind.EnumMember,
  term: CompletionItemKind.Keyword,
  section: CompletionItemKind.Folder,
};

/** Completes field keys, choices, terms and the person's sections. */
export function provideFieldCompletion(sites: Sites): Disposable {
  return languages.registerCompletionItemProvider(
    CONTENT_DOCUMENTS,
    { provideCompletionItems: (document, position) => completionsAt(sites, document, position) },
    ...[" ", "[", '"', "'"],
  );
}

function completionsAt(sites: Sites, document: TextDocument, position: Position): CompletionItem[] {
  const place = sites.locate(document.uri);
  const context = place?.site.context;
  const type = context && fileTypeOf(context.rules, place.path);
  if (!type) return [];
  const cursor = cursorAt(place.path, document.getText(), document.offsetAt(position));
  if (!cursor) return [];
  // A half-typed key would make all the other fields unreadable.
  const others = document
    .getText()
    .split("\n")
    .filter((_, line) => line !== position.line);
  const fields = cursor.at === "value" ? {} : summarize(place.path, Buffer.from(others.join("\n"))).fields;
  const index = termIndexOf(place.site.desk.catalog, context.rules);
  const range = new Range(document.positionAt(cursor.start), position);
  return suggestionsFor(index, { person: context.person, type, fields, cursor }).map((suggestion, order) => {
    const { kind, label, detail, help, text } = suggestion;
    const item = new CompletionItem({ label, description: detail }, KINDS[kind]);
    Object.assign(item, { range, insertText: text, documentation: help, sortText: String(order).padStart(6, "0") });
    if (kind === "key" && !cursor.quote) item.command = { title: "Suggest", command: "editor.action.triggerSuggest" };
    return item;
  });
}
