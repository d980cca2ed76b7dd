import type { Fields } from "../content/document";
import { isContentFile } from "../content/front-matter/read";
import { MODE, type Entry, type Oid } from "../git/repository";
import type { Rules } from "../rules/config/read-rules";
import type { ContentType } from "../rules/config/read-types";
import { takeDownState, type State } from "../rules/model/workflow";
import { folderOf, nameOf, pathFault } from "../rules/paths/item-path";
import type { Draft } from "./drafts";
import type { Components, Part } from "./parts";
import { problemsOfVersion, type ItemProblem } from "./problems";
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

/** An item's main file as a tree holds it. */
export interface StoredFile {
  readonly entry: Entry;
  readonly offlineState?: string;
}

export type Content = Pick<Version, "summary" | "components">;

export interface ItemParts {
  readonly rules: Rules;
  readonly path: string;
  readonly type: ContentType;
  readonly liveCommit: Oid;
  readonly stored?: StoredFile & Content & { readonly recordedState?: string };
  readonly draft?: Draft;
  readonly drafted?: Content;
  readonly unsent: boolean;
  readonly proposed?: boolean;
}

/** In a file's name, it marks a copy of a shared item that one host owns. */
export const COPY_MARK = "--for--";

/** The type of a content file, whether that is an item or a component. */
export function fileTypeOf(rules: Rules, path: string): ContentType | undefined {
  if (!isContentFile(path) || rules.queues.some(({ file }) => file === path)) return undefined;
  for (const type of rules.types.values()) if (type.matches(path)) return pathFault(path) ? undefined : type;
  return undefined;
}

/** The type of the item that may stand at this path. */
export function typeOf(rules: Rules, path: string): ContentType | undefined {
  const type = fileTypeOf(rules, path);
  return type?.isComponent || path.includes(COPY_MARK) ? undefined : type;
}

export function componentTypeOf(rules: Rules, path: string): ContentType | undefined {
  const type = fileTypeOf(rules, path);
  return type?.isComponent || path.includes(COPY_MARK) ? type : undefined;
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

export function isFile(entry: Entry | undefined): entry is Entry {
  return entry?.mode === MODE.file || entry?.mode === MODE.executable;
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

export function assembleItem({
  rules,
  path,
  type,
  liveCommit,
  stored,
  draft,
  drafted,
  unsent,
  proposed,
}: ItemParts): Item | undefined {
  const version = (blob: Oid, state: State, { summary, components }: Content): Version => ({
    blob,
    state,
    fields: summary.fields,
    summary,
    components,
  });
  const live = stored && version(stored.entry.oid, liveState(path, type, stored), stored);
  const claimed = draft?.claimedState === undefined ? undefined : type.workflow.states.get(draft.claimedState);
  // Only the live branch can hold a default state, whatever a draft's trailer says.
  const state = draft ? (claimed && !claimed.default ? claimed : type.workflow.initial) : live?.state;
  if (!state) return undefined;
  const latest = draft ? (draft.blob && drafted ? version(draft.blob, state, drafted) : undefined) : live;
  const published = live?.state.published ?? false;
  return {
    path,
    type,
    title: (latest ?? live)?.summary.title ?? titleFromPath(path),
    state,
    published,
    pending: published && draft !== undefined,
    unsent,
    proposed,
    live,
    latest,
    draft,
    problems: latest ? problemsOfVersion(rules, { path, type, summary: latest.summary }, latest.components) : [],
    seen: draft?.tip.oid ?? liveCommit,
  };
}

function liveState(path: string, { workflow }: ContentType, stored: NonNullable<ItemParts["stored"]>): State {
  if (stored.offlineState !== undefined) {
    const state = workflow.states.get(stored.offlineState);
    return state && !state.published ? state : takeDownState(workflow);
  }
  if (hidingFlags(path, stored.summary.fields).length > 0) return workflow.initial;
  const recorded = stored.recordedState === undefined ? undefined : workflow.states.get(stored.recordedState);
  return recorded?.published ? recorded : workflow.firstPublished;
}

function titleFromPath(path: string): string {
  const stem = nameOf(path).replace(/\.[^.]+$/, "");
  return /^_?index$/i.test(stem) ? nameOf(folderOf(path)) || stem : stem;
}
