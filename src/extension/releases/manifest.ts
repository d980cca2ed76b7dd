import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { onRowWith, rowMenu, rowMenus, SITE_READY } from "../shell/contributions/menus";

const HAS_RELEASES = `${SITE_READY} && copydesk.hasReleases`;
const ON_OPEN_RELEASE = "viewItem == 'release open'";

export const manifest = {
  commands: {
    addToRelease: { title: "Add to Release…", menus: [rowMenu("3_live@5", onRowWith("drafted"))] },
    removeFromRelease: {
      title: "Remove from Release",
      icon: "close",
      palette: HAS_RELEASES,
      menus: [rowMenu("3_live@6", onRowWith("inRelease"))],
    },
    publishRelease: {
      title: "Publish Release…",
      icon: "rocket",
      palette: HAS_RELEASES,
      menus: rowMenus(["inline@1", "1_release@1"], ON_OPEN_RELEASE),
    },
    scheduleRelease: {
      title: "Schedule Release…",
      icon: "clock",
      palette: HAS_RELEASES,
      menus: [rowMenu("1_release@2", "viewItem =~ /^release (open|published)/")],
    },
    previewRelease: {
      title: "Export Release Preview…",
      icon: "export",
      palette: HAS_RELEASES,
      menus: [rowMenu("1_release@3", ON_OPEN_RELEASE)],
    },
    rollBackRelease: {
      title: "Roll Back Release…",
      icon: "discard",
      palette: HAS_RELEASES,
      menus: [rowMenu("1_release@4", "viewItem == 'release published'")],
    },
  },
  views: { releases: { name: "Releases", order: 50, when: HAS_RELEASES, icon: "$(package)", initialSize: 4 } },
} satisfies FeatureManifest;
