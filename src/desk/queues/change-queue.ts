import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { encodeText } from "../../content/text";
import { MODE } from "../../git/repository";
import { formatMessage, tidyText } from "../../git/trailers";
import type { ContentType } from "../../rules/model/rules";
import { queueChangeRefusal } from "../../rules/queues/queue-change";
import { withEntries } from "../../rules/queues/queue-file";
import type { Queue } from "../../rules/schema/queues";
import { stale } from "../core/context";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { apply } from "../core/write-publish";
import { queueFileAt, readQueue, requireQueue, type QueueListing } from "./read-queue";

export interface QueueRequest {
  readonly queue: string;
  /** "place" adds the items that the queue lacks, and moves those that it has. */
  readonly action: "add" | "remove" | "move" | "place";
  readonly paths: readonly string[];
  /** Where the first of them will stand, counted from 1. By default, they go last. */
  readonly position?: number;
  /** A revision that shows the list as the person saw it. */
  readonly expect?: string;
  readonly message?: string;
}

/** Changes a queue in one commit on the live branch. */
export async function changeQueue(desk: Desk, request: QueueRequest): Promise<QueueListing> {
  await apply(desk, "queue", async (context) => {
    const { snapshot, repository, rules } = context;
    const author = requireIdentity(context.identity);
    const queue = requireQueue(rules, request.queue);
    const { text, encoding, entries } = await queueFileAt(snapshot, snapshot.live, queue);
    const seen = request.expect && (await queueFileAt(snapshot, await context.revision(request.expect), queue));
    if (seen && seen.entries.join("\n") !== entries.join("\n")) throw stale(queue.file, "has changed");

    const paths: string[] = [];
    const published = new Map<string, ContentType>();
    for (const path of request.paths) {
      const isNew = !entries.includes(path) && ["add", "place"].includes(request.action);
      const item = isNew ? await snapshot.item(path) : undefined;
      if (item?.published) published.set(item.path, item.type);
      paths.push(item?.path ?? path);
    }
    const next = rearranged(queue, entries, { ...request, paths: [...new Set(paths)] });
    const after = withEntries(queue, text, next);
    const refusal = queueChangeRefusal(context.person, {
      queue,
      before: text,
      after,
      publishedType: (path) => published.get(path),
    });
    if (refusal) throw refusal;
    if (next.join("\n") === entries.join("\n")) return { items: [], moves: [] };

    const entry = { mode: MODE.file, oid: await repository.writeBlob(encodeText(after, encoding)) };
    const verb = next.length > entries.length ? "Add to" : next.length < entries.length ? "Remove from" : "Reorder";
    const subject = tidyText(request.message ?? "") || `${verb} ${queue.label}: ${listed(paths, "and", 2)}`;
    const to = await repository.writeCommit({
      tree: await repository.editTree(snapshot.live.tree, new Map([[queue.file, entry]])),
      parents: [snapshot.live.oid],
      author,
      time: context.time,
      message: formatMessage(subject, [{ Queue: queue.id }]),
    });
    return { items: [], moves: [{ ref: snapshot.liveRef, from: snapshot.live.oid, to }] };
  });
  return readQueue(await desk.catalog.snapshot(), request.queue);
}

function rearranged(queue: Queue, entries: readonly string[], { action, paths, position }: QueueRequest): string[] {
  if (position !== undefined && !(Number.isInteger(position) && position >= 1)) {
    throw new CopydeskError("usage", "A position is a whole number, and the first is 1. Give another.");
  }
  const absent = paths.find((path) => !entries.includes(path));
  if (absent !== undefined && (action === "remove" || action === "move")) {
    throw new CopydeskError("not-found", `${absent} is not in ${queue.label}. Check the path against the list.`);
  }
  const others = action === "add" ? entries : entries.filter((path) => !paths.includes(path));
  return others.toSpliced((position ?? Infinity) - 1, 0, ...(action === "remove" ? [] : paths));
}
