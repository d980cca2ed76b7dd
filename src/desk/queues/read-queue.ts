import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Snapshot } from "../../catalog/snapshot";
import { decodeText } from "../../content/text";
import { isFile, type Commit, type Oid } from "../../git/repository";
import type { Rules } from "../../rules/model/rules";
import { entriesIn, notAList } from "../../rules/queues/queue-file";
import type { Queue } from "../../rules/schema/queues";

export interface QueueEntry {
  readonly path: string;
  /** The live title, never a draft's. */
  readonly title: string;
  /** False only if the file was edited by hand, or the item removed with plain git. */
  readonly published: boolean;
}

export interface QueueListing extends Queue {
  readonly items: readonly QueueEntry[];
  /** As `expect`, it refuses a change if the list has changed since. */
  readonly seen: Oid;
}

export function requireQueue({ queues }: Rules, id: string): Queue {
  const queue = queues.find((each) => each.id === id);
  if (queue) return queue;
  const known = listed(
    queues.map((each) => each.id),
    "or",
  );
  const fix = known ? `Use ${known}.` : 'Add one under "queues" in .copydesk/config.yml.';
  throw new CopydeskError("not-found", `There is no queue "${id}". ${fix}`);
}

export async function queueFileAt(
  { repository }: Snapshot,
  commit: Commit,
  queue: Queue,
): Promise<ReturnType<typeof decodeText> & { entries: string[] }> {
  const entry = await repository.entryAt(commit.tree, queue.file);
  if (entry && !isFile(entry)) throw notAList(queue);
  const decoded = decodeText(entry ? await repository.readBlob(entry.oid) : new Uint8Array());
  const entries = entriesIn(decoded.text);
  if (entries) return { ...decoded, entries };
  throw notAList(queue, decoded.text);
}

export async function readQueue(snapshot: Snapshot, id: string): Promise<QueueListing> {
  const queue = requireQueue(snapshot.rules, id);
  const items: QueueEntry[] = [];
  for (const path of (await queueFileAt(snapshot, snapshot.live, queue)).entries) {
    const item = await snapshot.find(path);
    items.push({ path, title: item?.live?.summary.title ?? path, published: item?.published ?? false });
  }
  return { ...queue, items, seen: snapshot.live.oid };
}
