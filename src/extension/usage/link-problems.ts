import { Diagnostic, Disposable, languages, Range, workspace, type TextDocument } from "vscode";
import { PageCheck } from "../../desk/site/check-pages";
import { LinkCheck } from "../../desk/usage/check-links";
import { diagnosticAt } from "../shell/files/diagnostics";
import { LATEST } from "../shell/files/uris";
import type { Sites } from "../shell/sites/sites";
import { contentFileOf, mentionsInDocument } from "./documents";

const SETTLE_MS = 400;

/** Underlines, in drafts, the references and links that lead nowhere, and the tags that would break the build. */
export function showLinkProblems(sites: Sites): Disposable {
  const collection = languages.createDiagnosticCollection("Copydesk links");
  const timers = new Map<TextDocument, NodeJS.Timeout>();
  const update = async (document: TextDocument): Promise<void> => {
    const { version, uri } = document;
    const diagnostics = await diagnose(sites, document).catch(() => []);
    if (!document.isClosed && document.version === version) collection.set(uri, diagnostics);
  };
  const soon = (document: TextDocument): void => {
    if (document.uri.scheme !== LATEST) return;
    clearTimeout(timers.get(document));
    timers.set(document, setTimeout(update, SETTLE_MS, document));
  };
  return Disposable.from(
    collection,
    workspace.onDidOpenTextDocument(soon),
    workspace.onDidChangeTextDocument(({ document }) => soon(document)),
    workspace.onDidCloseTextDocument((document) => {
      clearTimeout(timers.get(document));
      timers.delete(document);
      collection.delete(document.uri);
    }),
    sites.onDidChange(() => workspace.textDocuments.forEach(soon)),
    new Disposable(() => timers.forEach(clearTimeout)),
  );
}

async function diagnose(sites: Sites, document: TextDocument): Promise<Diagnostic[]> {
  const file = contentFileOf(sites, document);
  const item = await file?.site.find(file.path);
  if (!file || !item) return [];
  const { snapshot, path } = file;
  if (snapshot.siteReader) {
    const check = await PageCheck.of(snapshot, snapshot.siteReader);
    return (await check.findingsIn(item, path, Buffer.from(document.getText()))).map(
      ({ start, target, line, message, severity }) => {
        const range =
          start !== undefined && target
            ? new Range(document.positionAt(start), document.positionAt(start + target.length))
            : line;
        return diagnosticAt(range, message, severity);
      },
    );
  }
  const mentions = await mentionsInDocument(document, file);
  if (mentions.length === 0) return [];
  const check = await LinkCheck.of(file.snapshot);
  const diagnostics: Diagnostic[] = [];
  for (const mention of mentions) {
    const trouble = await check.troubleWith(item, mention);
    if (trouble) diagnostics.push(diagnosticAt(mention.range, trouble.message, trouble.severity));
  }
  return diagnostics;
}
