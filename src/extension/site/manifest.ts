import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { editorTitle, IN_ITEM_EDITOR, onRowWith, rowMenu } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    openOnSite: {
      title: "Open on the Site",
      icon: "link-external",
      menus: [rowMenu("1_open@8", onRowWith("onSite")), editorTitle("copydesk_site@1", IN_ITEM_EDITOR)],
    },
    copyAddress: {
      title: "Copy Address",
      menus: [rowMenu("1_open@9", onRowWith("address")), editorTitle("copydesk_site@2", IN_ITEM_EDITOR)],
    },
  },
} satisfies FeatureManifest;
