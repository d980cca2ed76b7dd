import { typeOf } from "../../catalog/item-type";
import { isAnnotation, recordsOf } from "../../catalog/records";
import type { Commit } from "../../git/repository";
import type { Replay } from "./replay";
import { replayCommits } from "./replay-draft";

/**
 * "git pull --rebase" drops the merge that published a draft, and leaves the draft's revisions on the live branch.
 * This puts such a commit back on its draft, and tells whether it was one.
 */
export async function replayRebasedRevision(replay: Replay, commit: Commit): Promise<boolean> {
  const [record, other] = recordsOf(commit);
  const [parent, merged] = commit.parents;
  if (!record || other || !parent || merged || isAnnotation(record)) return false;
  const { item: path, state = "", transition = "" } = record;
  const { snapshot, rules } = await replay.sandbox.contextOf(commit.author);
  // Only a take-down or a deletion leaves a draft's state on the live branch.
  if (
    typeOf(rules, path)?.workflow.states.get(state)?.default !== false ||
    ["unpublish", "erase", "direct"].includes(transition)
  )
    return false;

  replay.keep(commit);
  const isTwin = ({ author, message }: Commit): boolean =>
    message === commit.message && author.email === commit.author.email && author.time === commit.author.time;
  if (!snapshot.drafts.byPath.get(path)?.line.some(isTwin)) {
    const start = await replay.repository.readCommit(parent);
    await replayCommits(replay, { path, start, startsAt: record.movedFrom ?? path, commits: [commit] });
  }
  replay.tell(
    "returned",
    path,
    `A rebase by git undid the publishing of ${path}. Its revisions are back in its draft: publish it again.`,
  );
  return true;
}
