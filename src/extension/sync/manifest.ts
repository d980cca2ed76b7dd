import type { FeatureManifest } from "../shell/contributions/feature-manifest";

export const manifest = {
  commands: {
    sync: { title: "Sync", icon: "sync", palette: true },
    resolveConflict: { title: "Resolve Conflict", palette: true },
  },
  settings: {
    "sync.automatic": { type: "boolean", default: true, description: "Sync with the site's server in the background." },
    "sync.interval": {
      type: "number",
      default: 120,
      minimum: 10,
      description: "Seconds between looks for the team's work. The wait grows while the server can't be reached.",
    },
  },
} satisfies FeatureManifest;
