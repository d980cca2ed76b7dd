import type { Fields } from "../content/document";
import type { Oid } from "../git/repository";
import type { ContentType } from "../rules/model/rules";
import type { State } from "../rules/model/workflow";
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
}

export interface Item {
  readonly path: string;
  readonly type: ContentType;
  readonly title: string;
  /** The state of the latest revision. */
  readonly state: State;
  /** Whether the site shows some revision of it. */
  readonly published: boolean;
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

/** The fields by which the site's own generator hides this page, each with the value that would show it. */
export function hidingFlags(path: string, fields: Fields): [string, boolean][] {
  if (fields.draft !== true && fields.published !== false) return [];
  if (/\.ya?ml$/i.test(path)) return [];
  const flags: [string, boolean][] = [
    ["draft", false],
    ["published", true],
  ];
  return flags.filter(([key, shown]) => fields[key] === !shown);
}
