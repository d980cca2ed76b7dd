import type { Command } from "commander";
import { grant, revoke } from "../../../desk/admin/grants";
import * as sections from "../../../desk/admin/sections";
import { lineage } from "../../../rules/model/section";
import type { Invocation } from "../../shell/invocation";
import { table } from "../../shell/table";
import { commitChange } from "./commit-change";

export function addSectionCommands(program: Command, run: Invocation): void {
  const section = program.command("section").description("list, add, rename, move, disable and remove sections");
  section
    .command("list")
    .description("show the hierarchy and its grants")
    .action(() => listSections(run));
  commitChange(
    run,
    section
      .command("add <name>")
      .description("add a section, and a scheme if there is none")
      .option("--parent <section>", "the section or scheme that it goes under")
      .option("--label <label>", "the name that people see")
      .option("--files <glob...>", "its content, in a scheme that goes by files"),
    (name: string, options: Omit<sections.NewSection, "name">) => sections.addSection({ ...options, name }),
  );
  commitChange(
    run,
    section
      .command("rename <section> <label>")
      .description("rename a section; content may keep the old name")
      .option("--id <key>", "change its key too"),
    (name: string, label: string, { id }: { id?: string }) => sections.renameSection(name, label, id),
  );
  commitChange(
    run,
    section
      .command("move <section>")
      .description("move a section with all below it; by default to the top")
      .option("--parent <section>", "the section that it goes under")
      .option("--before <section>", "the section that it goes before"),
    sections.moveSection,
  );
  commitChange(
    run,
    section.command("disable <section>").description("let its content fall under its parent"),
    (name: string) => sections.enableSection(name, false),
  );
  commitChange(run, section.command("enable <section>").description("undo disable"), (name: string) =>
    sections.enableSection(name, true),
  );
  commitChange(
    run,
    section.command("remove <section>").description("remove an unused section and all below it"),
    sections.removeSection,
  );

  const scheme = program.command("scheme").description("add, change and remove hierarchies of sections");
  commitChange(
    run,
    withSettings(scheme.command("add <name>").description("add a scheme")),
    (name: string, options: sections.SchemeSettings) => sections.addScheme(name, options),
  );
  commitChange(
    run,
    withSettings(scheme.command("set <scheme>").description("change a scheme's settings")),
    (name: string, { label, by, field, menu, types, multiple, denyUnassigned }: sections.SchemeSettings) =>
      sections.setScheme(name, { label, by, field, menu, types, multiple, denyUnassigned }),
  );
  commitChange(
    run,
    scheme.command("remove <scheme>").description("stop governing content by a scheme"),
    sections.removeScheme,
  );

  for (const [verb, change, description] of [
    ["grant", grant, "give a section to people (by email) and roles"],
    ["revoke", revoke, "take a section from people and roles"],
  ] as const) {
    commitChange(
      run,
      program
        .command(`${verb} <section> <who...>`)
        .description(description)
        .option("--also <section...>", "more sections"),
      (name: string, who: string[], { also = [] }: { also?: string[] }) => change([name, ...also], who),
    );
  }
}

function withSettings(command: Command): Command {
  return command
    .option("--label <label>", "the name that people see")
    .option("--by <kind>", "field, files or menu")
    .option("--field <key>", "the front-matter key")
    .option("--menu <path>", "the navigation file")
    .option("--types <type...>", "the content types that it covers")
    .option("--multiple", "let an item have several sections")
    .option("--no-multiple", "allow only one")
    .option("--deny-unassigned", "close content that has no section")
    .option("--no-deny-unassigned", "leave it open");
}

async function listSections(run: Invocation): Promise<void> {
  const { rules } = await (await run.desk()).catalog.snapshot();
  const rows = rules.schemes.flatMap((scheme) =>
    scheme.sections.map((section) => ({
      scheme: scheme.id,
      id: section.id,
      label: section.label,
      depth: lineage(section).length - 1,
      enabled: section.enabled,
      editors: [...section.editors],
      roles: [...section.roles],
    })),
  );
  run.print(rows, () =>
    rows.length === 0
      ? 'No sections. Add one with "copydesk section add".'
      : table(rows, [
          {
            heading: "Section",
            cell: (row) => `${"  ".repeat(row.depth)}${row.label}${row.enabled ? "" : " (disabled)"}`,
          },
          { heading: "Id", cell: ({ id }) => id },
          { heading: "Granted to", cell: ({ editors, roles }) => [...roles, ...editors].join(", ") },
        ]),
  );
}
