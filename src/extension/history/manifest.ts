import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { rowMenu, rowMenus, SITE_READY, viewTitle } from "../shell/contributions/menus";

const ON_REVISION = "viewItem =~ /^revision/";

export const manifest = {
  commands: {
    openRevision: { title: "Open Revision", palette: false, menus: [rowMenu("1_open@1", ON_REVISION)] },
    compareWithPrevious: {
      title: "Show What Changed",
      icon: "diff-single",
      palette: false,
      menus: [rowMenu("1_open@2", ON_REVISION)],
    },
    compareWithLatest: {
      title: "Compare with Latest",
      icon: "compare-changes",
      palette: false,
      menus: rowMenus(["inline@1", "1_open@3"], "viewItem =~ /^revision.* older /"),
    },
    revert: {
      title: "Revert to This Revision…",
      icon: "discard",
      palette: false,
      menus: rowMenus(["inline@2", "2_change@1"], "viewItem =~ /^revision.* revert /"),
    },
    openTimeline: {
      title: "Open Moderation History",
      icon: "history",
      menus: [viewTitle("revisions", "navigation@1", "copydesk.can")],
    },
  },
  views: { revisions: { name: "Revisions", order: 70, when: SITE_READY, icon: "$(history)", initialSize: 4 } },
  welcome: { revisions: [{ contents: "Open an item to see its revisions." }] },
} satisfies FeatureManifest;
