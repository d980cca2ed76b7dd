import { Diagnostic, Disposable, languages, Range, workspace, type TextDocument } from "vscode";
import { typeOf } from "../../catalog/item-type";
import { problemsIn } from "../../catalog/problems";
import type { Problem } from "../../content/document";
import { diagnosticAt } from "../shell/files/diagnostics";
import { LATEST } from "../shell/files/uris";
import type { Sites } from "../shell/sites/sites";

const SETTLE_MS = 250;

/** Underlines, as people type, what would stop a draft from being published. */
export function showProblems(sites: Sites): Disposable {
  const collection = languages.createDiagnosticCollection("Copydesk");
  const timers = new Map<TextDocument, NodeJS.Timeout>();
  const update = (document: TextDocument): void => {
    const place = document.uri.scheme === LATEST && !document.isClosed ? sites.locate(document.uri) : undefined;
    const rules = place?.site.context?.rules;
    const type = rules && typeOf(rules, place.path);
    if (!type) return;
    const problems = problemsIn(rules, type, place.path, Buffer.from(document.getText()));
    collection.set(
      document.uri,
      problems.map((problem) => diagnosticFor(document, problem)),
    );
  };
  return Disposable.from(
    collection,
    workspace.onDidOpenTextDocument(update),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme !== LATEST) return;
      clearTimeout(timers.get(document));
      timers.set(document, setTimeout(update, SETTLE_MS, document));
    }),
    workspace.onDidCloseTextDocument((document) => {
      timers.delete(document);
      collection.delete(document.uri);
    }),
    sites.onDidChange(() => workspace.textDocuments.forEach(update)),
  );
}

function diagnosticFor(document: TextDocument, { line, message, severity }: Problem): Diagnostic {
  const text = document.lineAt(Math.min(line, document.lineCount) - 1);
  const range = new Range(text.range.start.translate(0, text.firstNonWhitespaceCharacterIndex), text.range.end);
  return diagnosticAt(range, message, severity);
}
