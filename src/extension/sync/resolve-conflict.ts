import { CopydeskError } from "../../base/errors";
import { partsOf } from "../../catalog/item";
import { decodeText } from "../../content/text";
import { hasMarkers, markedIn } from "../../desk/items/conflict-markers";
import { save } from "../../desk/items/save";
import type { MergeEditor } from "../shell/files/merge-editor";
import { openLatest } from "../shell/files/open-item";
import { showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";

/** Opens the first file of the draft that holds two texts between markers. */
export async function resolveConflict({ site, item }: Target, mergeEditor: MergeEditor): Promise<void> {
  const context = await site.desk.begin();
  await context.permit(item, { kind: "save" });
  for (const { path } of item.latest ? partsOf(item, item.latest) : []) {
    const marked = await markedIn(context.snapshot, item, path);
    if (!marked) continue;
    const finish = async (content: Uint8Array): Promise<void> => {
      if (hasMarkers(decodeText(content).text))
        throw new CopydeskError("conflict", "The text still has conflict markers. Choose a side at each <<<<<<<.");
      const saved = await site.run((desk) => save(desk, { path, content, expect: item.seen }));
      await openLatest({ site, item: saved });
      showInfo(`The conflict in ${quoted(saved.title)} is resolved.`);
    };
    return mergeEditor.open({ item: { ...item, path }, sides: marked.sides, titles: marked.names, finish });
  }
  await openLatest({ site, item });
  showInfo(`${quoted(item.title)} has no pair of texts to choose between. Check the draft, and edit it as usual.`, {
    OK: () => undefined,
  });
}
