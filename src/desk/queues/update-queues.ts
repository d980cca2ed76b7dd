import { typeOf } from "../../catalog/item-type";
import { decodeText, encodeText } from "../../content/text";
import { isFile } from "../../git/repository";
import { acceptsType, entriesIn, withEntries } from "../../rules/queues/queue-file";
import { destinationOf, goesLive, type PublishTree } from "../core/publish-tree";

/** Drops from the queues what leaves the site, and follows what moves. */
export async function updateQueues(publish: PublishTree): Promise<void> {
  const { rules } = publish;
  const changed = publish.liveChanges.filter((each) => !goesLive(each) || destinationOf(each) !== each.item.path);
  if (changed.length === 0) return;
  const fates = new Map(changed.map((each) => [each.item.path, goesLive(each) ? [destinationOf(each)] : []]));
  for (const queue of rules.queues) {
    const bytes = isFile(await publish.entryAt(queue.file)) ? await publish.read(queue.file) : undefined;
    const { text, encoding } = decodeText(bytes ?? new Uint8Array());
    // A broken list must not stop a take-down.
    const entries = entriesIn(text);
    if (!entries?.some((path) => fates.has(path))) continue;
    const next = entries.flatMap(
      (path) => fates.get(path)?.filter((to) => acceptsType(queue, typeOf(rules, to))) ?? path,
    );
    await publish.write(queue.file, encodeText(withEntries(queue, text, [...new Set(next)]), encoding));
  }
}
