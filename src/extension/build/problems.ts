import { languages, type Disposable } from "vscode";
import type { BuildProblem } from "../../base/errors";
import { CONFIG_FOLDER } from "../../rules/paths/item-path";
import { diagnosticAt } from "../shell/files/diagnostics";
import { latestUri, workingUri } from "../shell/files/uris";
import type { Site } from "../shell/sites/site";

/** The last build's problems in the Problems panel, until another build ends or one of its items changes. */
export class BuildProblems implements Disposable {
  private readonly collection = languages.createDiagnosticCollection("Copydesk build");
  private following: Disposable | undefined;

  /** `paths` are the items that were built. A problem without a file is put on the first. */
  show(site: Site, paths: readonly string[], problems: readonly BuildProblem[]): void {
    this.clear();
    this.collection.set(
      problems.map(({ path, line, message }) => {
        const file = path ?? paths[0] ?? `${CONFIG_FOLDER}/config.yml`;
        const uri = site.items.has(file) ? latestUri(site, file) : workingUri(site, file);
        return [uri, [diagnosticAt(line ?? 1, `The site does not build: ${message}`, "error")]];
      }),
    );
    const files = [...paths, ...problems.flatMap(({ path }) => path ?? [])];
    const state = (): string =>
      [site.context?.snapshot.live.oid, ...files.map((path) => site.items.get(path)?.draft?.tip.tree)].join();
    const shown = state();
    this.following = site.onDidChange(() => state() !== shown && this.clear());
  }

  clear(): void {
    this.following?.dispose();
    this.collection.clear();
  }

  dispose(): void {
    this.following?.dispose();
    this.collection.dispose();
  }
}
