import { writeAliases } from "./aliases/write-aliases";
import { protectSharedFiles } from "./components/protect-shared-files";
import type { PublishStep } from "./core/publish-tree";
import { prepareForSite } from "./items/prepare-for-site";
import { updateQueues } from "./queues/update-queues";
import { requireSameOwners } from "./site/require-same-owners";
import { requireWholeSite } from "./site/require-whole-site";
import { updatePointers } from "./site/update-pointers";
import { writeRedirects } from "./site/write-redirects";
import { requirePublishedTargets } from "./usage/require-targets";
import { requireUnused } from "./usage/require-unused";
import { updateLinks } from "./usage/update-links";

/** What the features add to every publish, in order. */
export const PUBLISH_STEPS: readonly PublishStep[] = [
  protectSharedFiles,
  writeAliases,
  updateQueues,
  updateLinks,
  prepareForSite,
  updatePointers,
  writeRedirects,
  requirePublishedTargets,
  requireUnused,
  requireWholeSite,
  requireSameOwners,
];
