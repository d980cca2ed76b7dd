import type { FeatureManifest } from "./contributions/feature-manifest";
import { editorTitle, viewTitle } from "./contributions/menus";

const IN_MERGE = "resourcePath =~ /copydesk-merge-/";

export const manifest = {
  commands: {
    refresh: { title: "Refresh", icon: "refresh", palette: true, menus: [viewTitle("workflow", "more@0")] },
    finishMerge: {
      title: "Finish Merge",
      icon: "check",
      palette: IN_MERGE,
      menus: [editorTitle("navigation@-9", IN_MERGE)],
    },
    showLog: { title: "Show Log", palette: true },
  },
  other: {
    viewsContainers: {
      secondarySidebar: [{ id: "copydesk-moderation", title: "Moderation", icon: "media/activity.svg" }],
      activitybar: [{ id: "copydesk", title: "Copydesk", icon: "media/activity.svg" }],
    },
  },
} satisfies FeatureManifest;
