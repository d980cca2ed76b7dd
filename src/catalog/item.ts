import type { FieldEdit, Fields } from "../content/document";
import type { Oid } from "../git/repository";
import type { ContentType } from "../rules/model/rules";
import type { State } from "../rules/model/workflow";
import { usualDraftFlags } from "../site/common/draft-flags";
import type { Site, SiteFile } from "../site/model/site";
import type { Draft } from "./drafts";
import type { Components, Part } from "./parts";
import type { ItemProblem } from "./problems";
import type { Summary } from "./summaries";

/** The item's main file in one revision. */
export interface Version {
  readonly blob: Oid;
  readonly state: State;
  readonly fields: Fields;
  readonly summary: Summary;
  readonly components: Components;
  /** What the generator makes of it at the item's path, where config.yml names one. */
  readonly page?: SiteFile | undefined;
}

export interface Item {
  readonly path: string;
  readonly type: ContentType;
  readonly title: string;
  /** The state of the latest revision. */
  readonly state: State;
  /** Whether the workflow has some revision of it in a published state. */
  readonly published: boolean;
  /** From the host's root: where the site has it, or would have it. Null if it has no address, or that is not known. */
  readonly url?: string | null;
  /** Whether a build of the live branch would show it now. */
  readonly onSite?: boolean;
  /** Why it is not on the site although it is published. */
  readonly hiddenBecause?: string | undefined;
  /** Published, with a forward draft. */
  readonly pending: boolean;
  /** The server has not accepted its last change on the live branch, so the site does not show that yet. */
  readonly unsent: boolean;
  /** A change to it waits for its pull request to be merged. */
  readonly proposed?: boolean;
  /** What the live branch holds, published or not. */
  readonly live: Version | undefined;
  /** Missing when the draft deletes the item. */
  readonly latest: Version | undefined;
  readonly draft: Draft | undefined;
  readonly problems: readonly ItemProblem[];
  /** A commit that holds the latest revision. As `expect`, it refuses an action if the item has changed since. */
  readonly seen: Oid;
}

/** The latest text of the item's main file, or of one of its components. */
export function latestBlobOf({ path, latest }: Item, file: string): Oid | undefined {
  return file === path
    ? latest?.blob
    : latest?.components.found.find((component) => component.path === file)?.entry.oid;
}

export function versionsOf({ live, latest }: Item): Version[] {
  return [...new Set([live, latest])].filter((version) => version !== undefined);
}

/** The content files of one revision, the main one first. */
export function partsOf({ path, type }: Item, { summary, components }: Version): Part[] {
  return [{ path, type, summary }, ...components.found];
}

/** The edits that clear the flags by which the site's generator takes a page for a draft. */
export function draftFlags(site: Site | undefined, path: string, fields: Fields): readonly FieldEdit[] {
  return site ? site.draftFlags(path, fields) : usualDraftFlags(path, fields);
}
