import type { Disposable } from "vscode";
import { asCopydeskError, type CopydeskError } from "../../base/errors";
import { logFailure } from "../../base/log";
import { previewSite, type SitePreview } from "../../desk/preview/site-preview";
import { membersOf } from "../../desk/releases/membership";
import type { SitePath } from "../shell/sites/sites";

export interface PreviewSubject extends SitePath {
  readonly title: string;
  /** All of its drafts are shown together, and `path` is the one in front. */
  readonly release?: string;
}

/** Keeps the built preview of one subject up to date. A newer revision cancels the build of an older one. */
export class SiteBuilds implements Disposable {
  /** The outcome of the last build that ended. */
  result: SitePreview | CopydeskError | undefined;
  private controller: AbortController | undefined;
  private asked: string | undefined;

  constructor(
    private readonly subject: PreviewSubject,
    private readonly onChange: () => void,
  ) {}

  get building(): boolean {
    return this.controller !== undefined;
  }

  get paths(): readonly string[] {
    const { site, path, release } = this.subject;
    const members = release === undefined || !site.context ? [] : membersOf(site.context.snapshot, release);
    return members.length > 0 ? members : [path];
  }

  /** Builds, unless no branch has moved since it last did. */
  update(force = false): void {
    const { site } = this.subject;
    const snapshot = site.context?.snapshot;
    const state = [
      snapshot?.live.oid,
      ...[...(snapshot?.drafts.byPath.values() ?? [])].map(({ tip }) => tip.oid),
    ].join();
    if (state === this.asked && !force) return;
    this.asked = state;
    this.controller?.abort();
    const controller = (this.controller = new AbortController());
    const end = (result: SitePreview | CopydeskError): void => {
      if (controller.signal.aborted) return;
      if (result instanceof Error) logFailure(result);
      [this.result, this.controller] = [result, undefined];
      this.onChange();
    };
    previewSite(site.desk, this.paths, controller.signal).then(end, (error: unknown) => end(asCopydeskError(error)));
  }

  dispose(): void {
    this.controller?.abort();
  }
}
