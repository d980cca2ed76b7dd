import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { ON_ITEM_ROW, rowMenu } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    bulk: {
      title: "Bulk Actions…",
      palette: false,
      menus: [rowMenu("0_bulk@1", `${ON_ITEM_ROW} && listMultiSelection`)],
    },
  },
} satisfies FeatureManifest;
