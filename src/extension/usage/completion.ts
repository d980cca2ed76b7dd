import {
  CompletionItemKind,
  CompletionList,
  languages,
  Range,
  type CompletionItemProvider,
  type Disposable,
} from "vscode";
import { completionRangeAt, matchingItems } from "../../desk/usage/completion";
import { CONTENT_DOCUMENTS } from "../shell/files/uris";
import type { Sites } from "../shell/sites/sites";
import { contentFileOf } from "./documents";

/** Offers items in reference fields and links. The list is short and asked for again at every key. */
export function provideCompletion(sites: Sites): Disposable {
  const provider: CompletionItemProvider = {
    provideCompletionItems(document, position) {
      const file = contentFileOf(sites, document);
      const gap = file && completionRangeAt(file.path, file.type, document.getText(), document.offsetAt(position));
      if (!gap) return undefined;
      const range = new Range(document.positionAt(gap.start), document.positionAt(gap.end));
      const typed = document.getText(range.with({ end: position }));
      const choices = matchingItems(file.site.items.values(), gap, typed).map((item, index) => ({
        label: { label: item.title, description: item.published ? item.path : `not live · ${item.path}` },
        kind: CompletionItemKind.Reference,
        insertText: gap.spell(item),
        range,
        // VS Code would otherwise filter and sort them again, by their labels alone.
        filterText: typed,
        sortText: String(index).padStart(3, "0"),
      }));
      return new CompletionList(choices, true);
    },
  };
  return languages.registerCompletionItemProvider(CONTENT_DOCUMENTS, provider, "(", "/", '"', " ");
}
