import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { onRowWith, rowMenu } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    schedule: { title: "Schedule…", menus: [rowMenu("3_live@4", onRowWith("(publish|unpublish|restore|drafted)"))] },
  },
} satisfies FeatureManifest;
