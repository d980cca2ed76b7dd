import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { editorTitle, rowMenu, SITE_READY, viewTitle } from "../shell/contributions/menus";

const ON_SECTION = "view == copydesk.sections && viewItem =~ /^section/";
const IN_CONFIGURATION =
  "resourceScheme == file && resourcePath =~ /\\.copydesk.(config|workflows|people|sections)\\.yml$/";

function onSubsection(state = ""): string {
  return `view == copydesk.sections && viewItem =~ /^section child${state && ` ${state}`}/`;
}

export const manifest = {
  commands: {
    administer: { title: "Administer…", icon: "gear", menus: [viewTitle("sections", "navigation@9", SITE_READY)] },
    applyConfiguration: {
      title: "Apply Configuration",
      icon: "check",
      palette: `${SITE_READY} || copydesk.stage == broken`,
      menus: [editorTitle("navigation", IN_CONFIGURATION)],
    },
    exportCodeOwners: { title: "Export CODEOWNERS" },
    grant: { title: "Grant Section…", menus: [rowMenu("7_grants@1", ON_SECTION)] },
    revoke: {
      title: "Revoke Section…",
      menus: [rowMenu("7_grants@2", "view == copydesk.sections && viewItem =~ /^(section|grant$)/")],
    },
    addSection: { title: "Add Section…", menus: [rowMenu("8_admin@3", ON_SECTION)] },
    renameSection: { title: "Rename Section…", menus: [rowMenu("8_admin@4", ON_SECTION)] },
    moveSection: { title: "Move Section…", menus: [rowMenu("8_admin@5", onSubsection())] },
    disableSection: { title: "Disable Section…", menus: [rowMenu("8_admin@6", onSubsection("enabled"))] },
    enableSection: { title: "Enable Section…", menus: [rowMenu("8_admin@7", onSubsection("disabled"))] },
    removeSection: { title: "Remove Section…", menus: [rowMenu("8_admin@8", onSubsection())] },
    addScheme: { title: "Add Scheme…" },
    changeScheme: { title: "Change Scheme…" },
    removeScheme: { title: "Remove Scheme…" },
    addPerson: { title: "Add Person…" },
    changePerson: { title: "Change Person's Roles…" },
    removePerson: { title: "Remove Person…" },
    addRole: { title: "Add Role…" },
    changeRole: { title: "Change Role's Permissions…" },
    removeRole: { title: "Remove Role…" },
    addState: { title: "Add State…" },
    reorderStates: { title: "Reorder States…" },
    removeState: { title: "Remove State…" },
    addTransition: { title: "Add Transition…" },
    reorderTransitions: { title: "Reorder Transitions…" },
    removeTransition: { title: "Remove Transition…" },
    addWorkflow: { title: "Add Workflow…" },
    attachWorkflow: { title: "Attach Workflow to Type…" },
  },
  other: {
    yamlValidation: ["config", "workflows", "people", "sections"].map((name) => ({
      fileMatch: `**/.copydesk/${name}.yml`,
      url: `./schemas/${name}.schema.json`,
    })),
  },
} satisfies FeatureManifest;
