import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { ON_ITEM_ROW, rowMenu, SITE_READY, viewTitle } from "../shell/contributions/menus";

const TREES = ["workflow", "sections"];
const VIEWING_AS = "copydesk.viewingAs";

export const manifest = {
  commands: {
    checkPermissions: {
      title: "Check Permissions…",
      menus: [viewTitle(TREES, "access@1", SITE_READY), rowMenu("9_access@1", ON_ITEM_ROW)],
    },
    viewAs: { title: "View As…", menus: [viewTitle(TREES, "access@2", SITE_READY)] },
    stopViewingAs: {
      title: "Stop Viewing As",
      icon: "debug-stop",
      palette: VIEWING_AS,
      menus: [viewTitle(TREES, "navigation@0", VIEWING_AS)],
    },
  },
} satisfies FeatureManifest;
