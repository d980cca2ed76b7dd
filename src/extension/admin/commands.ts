import { CancellationError, commands, QuickPickItemKind, Uri, window, workspace } from "vscode";
import { administer, refuse, type Administered } from "../../desk/admin/administer";
import { applyConfiguration } from "../../desk/admin/apply";
import { codeOwners, writeCodeOwners } from "../../desk/admin/codeowners";
import { checkAdministrator } from "../../rules/config/review-change";
import { holds } from "../../rules/model/people";
import { manifest as checkManifest } from "../check/manifest";
import { manifest as setupManifest } from "../setup/manifest";
import type { CommandRegistry } from "../shell/commands/registry";
import { showInfo } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { configNameOf } from "./configuration-problems";
import { manifest } from "./manifest";
import { PEOPLE_WIZARDS } from "./people-wizards";
import type { ClickedRow, Wizard } from "./prompts";
import { SECTION_WIZARDS } from "./section-wizards";
import { WORKFLOW_WIZARDS } from "./workflow-wizards";

const WIZARDS = { Sections: SECTION_WIZARDS, "People and roles": PEOPLE_WIZARDS, Workflows: WORKFLOW_WIZARDS };

const SITE_COMMANDS = [
  { name: "checkSite" },
  { name: "exportCodeOwners" },
  { name: "openConfiguration" },
  { name: "applyConfiguration" },
] as const;
const COMMANDS = { ...manifest.commands, ...checkManifest.commands, ...setupManifest.commands };

export function addAdminCommands(registry: CommandRegistry): void {
  const { sites } = registry;
  for (const wizard of Object.values(WIZARDS).flat()) {
    registry.add(wizard.name, async (clicked?: ClickedRow & { site?: Site }) => {
      const site = clicked?.site ?? (await sites.choose());
      if (site) await runWizard(site, wizard, clicked ?? {});
    });
  }
  registry.add("administer", showHub);
  registry.add("applyConfiguration", (file?: unknown) => apply(sites, file));
  registry.add("exportCodeOwners", async () => {
    const site = await sites.choose();
    if (!site) return;
    await window.showTextDocument(await workspace.openTextDocument({ content: `${await codeOwners(site.desk)}\n` }));
    showInfo("This is how the sections read as CODEOWNERS.", {
      "Commit It": async () => announce(await site.run((desk) => writeCodeOwners(desk))),
    });
  });
}

async function showHub(): Promise<void> {
  const rows = Object.entries({ ...WIZARDS, Site: SITE_COMMANDS }).flatMap(([label, entries]) => [
    { label, kind: QuickPickItemKind.Separator, name: "" },
    ...entries.map(({ name }) => ({ label: COMMANDS[name].title, name })),
  ]);
  const chosen = await window.showQuickPick(rows, { title: "Administer", placeHolder: "Each change is one commit" });
  if (chosen) await commands.executeCommand(`copydesk.${chosen.name}`);
}

async function runWizard(site: Site, wizard: Wizard, clicked: ClickedRow): Promise<void> {
  const { rules, person } = await site.desk.begin();
  const assigns = holds(person, "assign sections") || holds(person, "assign own sections");
  // Nobody should answer three questions only to be refused.
  if (!(wizard.delegated && assigns)) refuse(checkAdministrator(rules, person));
  try {
    const change = await wizard.ask({ rules, person, clicked });
    announce(await site.run((desk) => administer(desk, change)));
  } catch (error) {
    if (!(error instanceof CancellationError)) throw error;
  }
}

async function apply(sites: Sites, given: unknown): Promise<void> {
  const file = given instanceof Uri ? given : window.activeTextEditor?.document.uri;
  const setUp = sites.all.filter(({ fault }) => fault?.code !== "not-set-up");
  const site = (file && sites.locate(file)?.site) ?? (await sites.choose(setUp));
  if (!site) return;
  for (const document of workspace.textDocuments) {
    const own = configNameOf(sites, document.uri)?.site === site;
    if (own && document.isDirty && !(await document.save())) return;
  }
  announce(await site.run((desk) => applyConfiguration(desk)));
}

function announce({ summary, revision }: Administered): void {
  showInfo(revision ? `Committed: ${summary}.` : "There is nothing to change.");
}
