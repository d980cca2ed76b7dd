import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Draft } from "../../catalog/drafts";
import { MAIN, storedPath, type ItemFiles } from "../../catalog/item-files";
import { componentTypeOf } from "../../catalog/item-type";
import { isPastedMedia } from "../../catalog/pasted-media";
import type { Snapshot } from "../../catalog/snapshot";
import { isDocument } from "../../content/front-matter/read";
import { mergeText } from "../../content/merge/merge";
import type { Difference, Entry, Repository } from "../../git/repository";
import { followMoves } from "./follow-moves";

/** A file that the draft and the live branch changed in ways that do not fit together. */
export interface FileConflict {
  readonly key: string;
  readonly path: string;
  readonly base: Entry | undefined;
  readonly draft: Entry | undefined;
  readonly live: Entry | undefined;
}

export interface Merged {
  /** With the draft's side wherever there is a clash. */
  readonly files: ItemFiles;
  readonly clashes: readonly FileConflict[];
  /** Files that the draft changes although they are not the item's. */
  readonly foreign: readonly string[];
}

/** The item as it would be with both the draft's changes and those made on the live branch since the draft began. */
export async function mergeDraft(snapshot: Snapshot, draft: Draft): Promise<Merged> {
  const { repository } = snapshot;
  const base = await snapshot.placement(draft.base, draft.path);
  const ours = await snapshot.latestPlacement({ path: draft.path, draft });
  const live = await snapshot.placement(snapshot.live, draft.path);
  const files = new Map<string, Entry>();
  const clashes: FileConflict[] = [];
  for (const key of new Set([...base.files.keys(), ...ours.files.keys(), ...live.files.keys()])) {
    const stored = { base: base.files.get(key), draft: ours.files.get(key), live: live.files.get(key) };
    const sides = await followMoves(snapshot, draft.base, storedPath(draft.path, key), stored);
    const merged = await mergeEntry(repository, sides, isDocument(storedPath(draft.path, key)));
    if (merged === "clash") clashes.push({ key, path: storedPath(draft.path, key), ...sides });
    const entry = merged === "clash" ? sides.draft : merged;
    if (entry) files.set(key, entry);
  }
  const own = new Set([...base.paths, ...ours.paths]);
  // A component or a picture that was added and that no text names any more is left behind, which harms nothing.
  const loose = ({ path, before }: Difference): boolean =>
    !before && (!!componentTypeOf(snapshot.rules, path) || isPastedMedia(snapshot.rules, path));
  const changed = (await repository.diffTrees(draft.base.tree, draft.tip.tree)).flatMap((change) =>
    loose(change) ? [] : [change.path],
  );
  return { files: files.has(MAIN) ? files : new Map(), clashes, foreign: changed.filter((path) => !own.has(path)) };
}

/** The files that publishing the draft would put on the live branch, or the reason why it can't. */
export async function filesToPublish(snapshot: Snapshot, draft: Draft): Promise<ItemFiles> {
  const { path } = draft;
  const { files, clashes, foreign } = await mergeDraft(snapshot, draft);
  if (foreign.length > 0) {
    const message =
      `The draft of ${path} also changes ${listed(foreign)}, which would go live unreviewed. ` +
      `Bring the draft up to date with the live version ("copydesk merge"), which leaves other files out.`;
    throw new CopydeskError("foreign-changes", message, { path });
  }
  if (clashes.length > 0) throw conflict(path, clashes);
  return files;
}

export function conflict(path: string, clashes: readonly FileConflict[]): CopydeskError {
  const describe = (clash: FileConflict): string => {
    if (!clash.live) return `${clash.path} was removed or renamed in the live version while this draft changed it`;
    if (!clash.draft) return `${clash.path} was changed in the live version while this draft removes it`;
    return `this draft and the live version changed the same part of ${clash.path}`;
  };
  const how = clashes.every(({ key, draft, live }) => key === MAIN && draft && live)
    ? "--show, then --from <file>; or --keep draft|live"
    : "--keep draft|live";
  const message = `There is a conflict: ${listed(clashes.map(describe))}. Choose what to keep ("copydesk merge ${how}").`;
  return new CopydeskError("conflict", message, { path });
}

async function mergeEntry(
  repository: Repository,
  { base, draft, live }: Pick<FileConflict, "base" | "draft" | "live">,
  asText: boolean,
): Promise<Entry | undefined | "clash"> {
  if (draft?.oid === base?.oid) return live;
  if (live?.oid === base?.oid || live?.oid === draft?.oid) return draft;
  if (!draft || !live || !asText) return "clash";
  const read = (entry: Entry | undefined): Promise<Uint8Array> => bytesOf(repository, entry);
  const { clean, bytes } = mergeText(await read(base), await read(draft), await read(live));
  return clean ? { mode: draft.mode, oid: await repository.writeBlob(bytes) } : "clash";
}

export async function bytesOf(repository: Repository, entry: Entry | undefined): Promise<Uint8Array> {
  return entry ? repository.readBlob(entry.oid) : new Uint8Array();
}
