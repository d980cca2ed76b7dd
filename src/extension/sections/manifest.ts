import type { CommandDeclaration, FeatureManifest } from "../shell/contributions/feature-manifest";
import { onRowWith, rowMenu, SITE_READY, viewTitle } from "../shell/contributions/menus";

const HAS_SECTIONS = `${SITE_READY} && copydesk.hasSections`;

/** Two commands take turns as one button. */
function filterButton(state: string): Pick<CommandDeclaration, "palette" | "menus"> {
  const when = `${HAS_SECTIONS} && ${state}`;
  return { palette: when, menus: [viewTitle(["workflow", "sections"], "navigation@3", when)] };
}

export const manifest = {
  commands: {
    assignSection: {
      title: "Assign Section…",
      palette: HAS_SECTIONS,
      menus: [rowMenu("7_change@0", `copydesk.hasSections && ${onRowWith("edit")}`)],
    },
    showMySections: { title: "Show Only My Sections", icon: "filter", ...filterButton("!copydesk.onlyMySections") },
    showAllSections: { title: "Show All Sections", icon: "filter-filled", ...filterButton("copydesk.onlyMySections") },
  },
  views: {
    sections: { name: "Sections", order: 20, when: HAS_SECTIONS, icon: "$(type-hierarchy-sub)", initialSize: 5 },
  },
} satisfies FeatureManifest;
