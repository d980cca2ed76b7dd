import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { onRowWith, rowMenu, SITE_READY } from "../shell/contributions/menus";

const HAS_ALIASES = `${SITE_READY} && copydesk.hasAliases`;

export const manifest = {
  commands: {
    changeAddress: {
      title: "Change Address…",
      palette: HAS_ALIASES,
      menus: [rowMenu("7_change@1", `copydesk.hasAliases && ${onRowWith("edit")}`)],
    },
    updateAddresses: { title: "Update Addresses…", palette: HAS_ALIASES },
  },
} satisfies FeatureManifest;
