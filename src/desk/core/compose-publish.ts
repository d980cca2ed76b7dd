import { editsToReplace } from "../../catalog/item-files";
import type { Oid } from "../../git/repository";
import type { Context } from "./context";
import { destinationOf, PublishTree, type LiveChange } from "./publish-tree";

export type ComposeOptions = Partial<Pick<PublishTree, "force" | "verifying">>;

/** The live tree after these changes. It depends on nothing but them and the context's snapshot. */
export async function composePublish(
  context: Context,
  liveChanges: readonly LiveChange[],
  { force = false, verifying = false }: ComposeOptions = {},
): Promise<Oid> {
  const { snapshot } = context;
  const publish = new PublishTree(snapshot, liveChanges, force, verifying);
  for (const liveChange of liveChanges) {
    const { item, step, files } = liveChange;
    const before = await snapshot.placement(snapshot.live, item.path);
    for (const [path, entry] of editsToReplace(
      before,
      files,
      destinationOf(liveChange),
      step.to.published ? undefined : step.to.id,
    )) {
      // A file that passes from one item to another stays, whichever of them comes first.
      if (entry ?? !publish.edits.has(path)) publish.edits.set(path, entry);
    }
  }
  for (const step of context.publishSteps) await step(publish);
  return publish.tree();
}
