/** The headings under which --help lists the commands. */
export const HELP_GROUP = {
  setUp: "Set up:",
  look: "Look:",
  edit: "Edit:",
  moderate: "Moderate:",
  access: "Access:",
  team: "Team:",
  administer: "Administer:",
} as const;
