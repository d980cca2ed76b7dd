import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { sameFiles, type ItemFiles } from "../../catalog/item-files";
import { typeOf } from "../../catalog/item-type";
import { isAnnotation, recordsOf } from "../../catalog/records";
import type { Commit } from "../../git/repository";
import { parseMessage } from "../../git/trailers";
import { decide } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { Context } from "../core/context";
import { appendRevision } from "../core/write-draft";
import { combineFiles } from "./combine";
import type { Replay } from "./replay";

/** Commits of one item that follow `start`, oldest first. */
export interface Unsent {
  /** Where the item stands in the sandbox. */
  readonly path: string;
  readonly start: Commit;
  /** Where `start` has the item's main file. */
  readonly startsAt: string;
  readonly commits: readonly Commit[];
}

/**
 * Puts a draft's unsent commits in the sandbox: as they are if they still fit there, else made again on top of what the
 * server has. It tells whether the item's latest revision is then what this draft's author last saw.
 */
export async function replayDraft(replay: Replay, draft: Draft): Promise<boolean> {
  const { sandbox, repository } = replay;
  const commits = draft.line.filter(({ oid }) => replay.unsent.has(oid)).reverse();
  const [first] = commits;
  const { snapshot } = await sandbox.contextOf(draft.tip.author);
  const start = first
    ? (draft.line[commits.length] ?? (await repository.readCommit(first.parents[0] ?? "")))
    : draft.tip;
  const continued = draft.line.includes(start);
  const staged = [...snapshot.drafts.byPath.values()];
  // The same line may have another path on either side, where an item was renamed before it was ever live.
  const theirs =
    (continued ? staged.find(({ line }) => line.some(({ oid }) => oid === start.oid)) : undefined) ??
    snapshot.drafts.byPath.get(draft.path);
  if (!first) return theirs?.revisions[0].oid === draft.revisions[0].oid;

  const outside = commits
    .flatMap(({ parents }) => parents)
    .filter((oid) => !draft.line.some((commit) => commit.oid === oid));
  const onLive = (await repository.commitsBetween(outside, [snapshot.live.oid])).length === 0;
  const nameIsFree = theirs?.path === draft.path || !snapshot.drafts.byPath.has(draft.path);
  if (
    onLive &&
    nameIsFree &&
    !commits.some((commit) => replay.lacksSignature(commit)) &&
    (theirs ? theirs.tip.oid === start.oid : !continued)
  ) {
    if (theirs) sandbox.refs.set(theirs.ref, undefined);
    sandbox.refs.set(theirs?.path === draft.path ? theirs.ref : draft.ref, draft.tip.oid);
    return true;
  }
  const path = theirs?.path ?? draft.path;
  const startsAt =
    draft.line.slice(commits.length).map(placeIn).find(Boolean) ??
    (continued ? undefined : recordsOf(first)[0]?.item) ??
    draft.path;
  replay.keep(draft.tip);
  const asSeen = await replayCommits(replay, { path, start, startsAt, commits });
  if (continued && !theirs && (await sandbox.contextOf(draft.tip.author)).snapshot.drafts.byPath.has(path)) {
    replay.tell(
      "restarted",
      path,
      `The draft of ${path} was published or discarded elsewhere. Your unsent edits are a new draft.`,
    );
  }
  return asSeen;
}

/** Edits are merged with what others did. A change of state carries over only to the very text that it was about. */
export async function replayCommits(replay: Replay, { path, start, startsAt, commits }: Unsent): Promise<boolean> {
  const { sandbox, repository } = replay;
  const { snapshot } = await sandbox.contextOf(start.author);
  let at = startsAt;
  const base = (await snapshot.placement(start, at)).files;
  const found = await snapshot.find(path);
  const theirs = found ? (await snapshot.latestPlacement(found)).files : new Map();
  let [mine, clean, asSeen] = [base, true, found === undefined || sameFiles(base, theirs)];

  for (const commit of commits) {
    const context = await sandbox.contextOf(commit.author);
    const item = await context.snapshot.find(path);
    const [record] = recordsOf(commit);
    const previous = { files: mine, at };
    at = placeIn(commit) ?? at;
    mine = (await snapshot.placement(commit, at)).files;
    const message = parseMessage(commit.message).text;
    const edited = !sameFiles(previous.files, mine) || at !== previous.at;

    if (edited || (record?.bonds && item?.draft?.bonds.join() !== record.bonds.join())) {
      const combined = await combineFiles(repository, path, { base, mine, theirs });
      // With nothing of theirs left, as after a discard, the whole of this text is the new draft.
      const files = found ? combined.files : mine;
      if (files.size === 0 && !item?.live) continue;
      clean = !found || combined.clean;
      asSeen = sameFiles(files, mine);
      const bonds = [...new Set([...(item?.draft?.bonds ?? []), ...(record?.bonds ?? [])])];
      const change = item
        ? record?.change === "create" || record?.change === "merge"
          ? undefined
          : record?.change
        : "create";
      const moved = item?.live && at !== previous.at ? at : undefined;
      await appendRevision(context, item ?? { path, title: path, draft: undefined }, {
        step: await editStep(context, path, item, files),
        files,
        at: moved,
        message,
        record: {
          change: files.size > 0 && change === "delete" ? undefined : change,
          bonds,
          alias: record?.alias,
          oldAlias: record?.oldAlias,
        },
      });
    } else if (isAnnotation(record) && record?.change !== "note" && !item?.draft) {
      replay.tell(
        "returned",
        path,
        `"${message.split("\n")[0]}" came too late: the draft had been ${item?.published ? "published" : "ended"} by then.`,
      );
    } else if (item && isAnnotation(record)) {
      await copyAnnotation(replay, context, item, commit);
    } else if (record?.state !== undefined && record.state !== item?.state.id) {
      const to = item?.type.workflow.states.get(record.state);
      if (item && to && asSeen && item.state.id === record.fromState) {
        await appendRevision(context, item, {
          step: { from: item.state, to, transition: record.transition ?? "", label: to.label },
          message,
        });
      } else {
        asSeen = false;
        replay.tell(
          "returned",
          path,
          `${path} did not move to ${to?.label ?? record.state}: someone else has changed it since. Look at it again.`,
        );
      }
    }
  }
  if (!clean)
    replay.tell(
      "conflict",
      path,
      `You and someone else changed the same part of ${path}. Its draft keeps both: choose what stays.`,
    );
  const last = commits.flatMap(recordsOf).findLast((record) => !isAnnotation(record));
  return (
    asSeen &&
    (await (await sandbox.contextOf(start.author)).snapshot.find(path))?.state.id === (last?.state ?? found?.state.id)
  );
}

export async function copyAnnotation(
  { sandbox, repository }: Replay,
  { snapshot }: Context,
  item: Item | undefined,
  commit: Commit,
): Promise<void> {
  const { oid, tree } = item?.draft?.tip ?? snapshot.live;
  const { author, message } = commit;
  sandbox.refs.set(
    item?.draft?.ref ?? snapshot.liveRef,
    await repository.writeCommit({ tree, parents: [oid], author, time: author.time, message }),
  );
}

/** Where a draft's commit has the item's main file, if its trailers say. */
function placeIn(commit: Commit): string | undefined {
  const [record] = recordsOf(commit);
  return record && !isAnnotation(record) ? (record.moveTo ?? record.item) : undefined;
}

/** An edit that its author may no longer make is still written, so that it is kept; it is then not sent. */
async function editStep(context: Context, path: string, item: Item | undefined, files: ItemFiles): Promise<Step> {
  const initial = (item?.type ?? typeOf(context.rules, path))?.workflow.initial;
  if (!initial) throw new Error(`No content type covers ${path}.`);
  const step =
    item &&
    decide(context.rules, context.person, await context.subject(item), { kind: files.size > 0 ? "save" : "delete" })
      .step;
  return step ?? { from: item?.state ?? initial, to: initial, transition: "save", label: initial.label };
}
