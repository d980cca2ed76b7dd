import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { SITE_READY, viewTitle } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    openList: {
      title: "Open List",
      icon: "list-flat",
      menus: [viewTitle("workflow", "more@0", SITE_READY), viewTitle("lists", "navigation@1")],
    },
    openBoard: { title: "Open Board", icon: "project", menus: [viewTitle("workflow", "navigation@2", SITE_READY)] },
  },
  views: {
    lists: {
      name: "Lists",
      order: 30,
      when: `${SITE_READY} && copydesk.hasLists`,
      icon: "$(list-filter)",
      initialSize: 3,
    },
  },
} satisfies FeatureManifest;
