import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { itemMenus } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    review: { title: "Review Draft", icon: "checklist", menus: itemMenus("review", ["1_open@1"], "navigation@-7") },
  },
} satisfies FeatureManifest;
