import { replacing } from "../../catalog/item-files";
import type { Oid } from "../../git/repository";
import { giveAliases } from "../aliases/write-aliases";
import { protectOthersFiles } from "../components/protect-shared-files";
import { readyForSite } from "../items/prepare-for-site";
import { tendQueues } from "../queues/update-queues";
import { requirePublishedTargets } from "../usage/require-targets";
import { requireUnused } from "../usage/require-unused";
import { mendReferences } from "../usage/update-links";
import type { Turn } from "./context";
import { destinationOf, Edition, type Arrival } from "./publish-tree";

/** In order. Each may refuse the edition, or add the changes that follow from it. */
const PASSES: readonly ((edition: Edition) => Promise<void>)[] = [
  protectOthersFiles,
  giveAliases,
  tendQueues,
  mendReferences,
  readyForSite,
  requirePublishedTargets,
  requireUnused,
];

/** The live tree after these arrivals. It depends on nothing but them and the turn's snapshot. */
export async function composeEdition(turn: Turn, arrivals: readonly Arrival[], force = false): Promise<Oid> {
  const { snapshot, repository } = turn;
  const edition = new Edition(turn, arrivals, force);
  for (const arrival of arrivals) {
    const { item, step, files } = arrival;
    const before = await snapshot.placement(snapshot.live, item.path);
    for (const [path, entry] of replacing(
      before,
      files,
      destinationOf(arrival),
      step.to.published ? undefined : step.to.id,
    )) {
      // A file that passes from one arrival to another stays, whichever of them comes first.
      if (entry ?? !edition.changes.has(path)) edition.changes.set(path, entry);
    }
  }
  for (const pass of PASSES) await pass(edition);
  return repository.editTree(snapshot.live.tree, edition.changes);
}
