import type { FeatureManifest } from "../shell/contributions/feature-manifest";

export const manifest = {
  commands: {
    buildSite: { title: "Build Site" },
    trustBuild: { title: "Trust Build Command…" },
    cancelBuild: { title: "Cancel Background Build", palette: "copydesk.building" },
  },
  settings: {
    "build.inBackground": {
      type: "boolean",
      default: true,
      description: "Build the site with a draft while you review it, so that Publish need not wait.",
    },
  },
} satisfies FeatureManifest;
