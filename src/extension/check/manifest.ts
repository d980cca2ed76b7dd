import type { FeatureManifest } from "../shell/contributions/feature-manifest";

export const manifest = {
  commands: {
    checkSite: { title: "Check Site" },
  },
} satisfies FeatureManifest;
