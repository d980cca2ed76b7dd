import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { SITE_READY } from "../shell/contributions/menus";

export const manifest = {
  views: {
    terms: {
      name: "Terms",
      order: 40,
      when: `${SITE_READY} && copydesk.hasVocabularies`,
      icon: "$(tag)",
      visibility: "collapsed",
      initialSize: 1,
    },
  },
} satisfies FeatureManifest;
