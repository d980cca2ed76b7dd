import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { IN_DRAFT_EDITOR } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    editReferenced: { title: "Edit Referenced Item…", palette: IN_DRAFT_EDITOR },
    addComponent: { title: "Add Component…", palette: IN_DRAFT_EDITOR },
  },
} satisfies FeatureManifest;
