import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { editorTitle, IN_ITEM_EDITOR, SITE_READY } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    showSidebar: {
      title: "Show Moderation Sidebar",
      icon: "layout-sidebar-right",
      menus: [editorTitle("navigation@0", IN_ITEM_EDITOR)],
    },
  },
  views: {
    moderation: {
      name: "Moderation",
      container: "copydesk-moderation",
      order: 10,
      when: SITE_READY,
      type: "webview",
      icon: "media/activity.svg",
    },
  },
} satisfies FeatureManifest;
