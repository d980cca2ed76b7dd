import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { editorTitle, IN_ITEM_EDITOR, ON_ITEM_ROW, rowMenu, SITE_READY } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    preview: {
      title: "Preview Live and Draft",
      icon: "eye",
      menus: [rowMenu("1_open@3", ON_ITEM_ROW), editorTitle("navigation@-6", `${IN_ITEM_EDITOR} && !isInDiffEditor`)],
    },
    previewReleasePages: {
      title: "Preview Release",
      icon: "eye",
      palette: `${SITE_READY} && copydesk.hasReleases`,
      menus: [rowMenu("1_release@0", "viewItem == 'release open'")],
    },
  },
} satisfies FeatureManifest;
