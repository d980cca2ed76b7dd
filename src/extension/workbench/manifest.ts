import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { SITE_READY, viewTitle } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    openWorkbench: {
      title: "Open Workbench",
      icon: "home",
      menus: [viewTitle("workflow", "navigation@0", SITE_READY)],
    },
    openDiagram: {
      title: "Open Workflow Diagram",
      icon: "type-hierarchy",
      menus: [viewTitle("workflow", "more@0", SITE_READY)],
    },
  },
  views: { workflow: { name: "Workflow", order: 10, icon: "media/activity.svg", initialSize: 10 } },
} satisfies FeatureManifest;
