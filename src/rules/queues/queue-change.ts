import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import { holds, type Person } from "../model/people";
import type { ContentType } from "../model/rules";
import type { Queue } from "../schema/queues";
import { acceptsType, entriesIn, notAList } from "./queue-file";

export interface QueueFileChange {
  readonly queue: Queue;
  /** "" where there is no file. */
  readonly before: string;
  readonly after: string;
  /** The type of the published item at a path, if there is one. It is asked only about new entries. */
  readonly publishedType: (path: string) => ContentType | undefined;
}

/** Why the person may not change a queue's file in this way, or undefined if they may. */
export function queueChangeRefusal(person: Person, change: QueueFileChange): CopydeskError | undefined {
  const { queue, publishedType } = change;
  const refuse = (code: CopydeskError["code"], why: string): CopydeskError =>
    new CopydeskError(code, why, { path: queue.file });
  if (!holds(person, "edit queues")) {
    return refuse("not-permitted", `You can't change ${queue.label}: it takes "edit queues". Ask an administrator.`);
  }
  const [before = [], after] = [entriesIn(change.before), entriesIn(change.after)];
  if (!after) return notAList(queue);
  const count = (entries: readonly string[], path: string): number => entries.filter((each) => each === path).length;
  // What was wrong before must not stand in the way of mending it.
  for (const path of after.filter((each) => count(after, each) > count(before, each))) {
    if (count(after, path) > 1)
      return refuse("already-exists", `${path} is already in ${queue.label}. Move it instead.`);
    const type = publishedType(path);
    if (!type) return refuse("invalid-content", `${queue.label} holds only published items. Publish ${path} first.`);
    if (!acceptsType(queue, type)) {
      const types = listed(queue.types ?? [], "or");
      return refuse(
        "invalid-content",
        `${queue.label} takes the type ${types}, and ${path} is "${type.id}". Pick another item.`,
      );
    }
  }
  if (queue.max === undefined || after.length <= Math.max(queue.max, before.length)) return undefined;
  return refuse("too-large", `${queue.label} holds at most ${counted(queue.max, "item")}. Remove one first.`);
}
