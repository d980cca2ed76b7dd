import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { SITE_READY } from "../shell/contributions/menus";

export const manifest = {
  views: {
    usedBy: {
      name: "Used By",
      order: 80,
      when: SITE_READY,
      icon: "$(references)",
      visibility: "collapsed",
      initialSize: 1,
    },
  },
  welcome: { usedBy: [{ contents: "Open an item to see what uses it." }] },
} satisfies FeatureManifest;
