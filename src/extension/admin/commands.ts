import { CancellationError, commands, QuickPickItemKind, Uri, window, workspace } from "vscode";
import { administer, refuse, type Administered } from "../../desk/admin/administer";
import { applyConfiguration } from "../../desk/admin/apply";
import { codeOwners, writeCodeOwners } from "../../desk/admin/codeowners";
import { checkAdministrator } from "../../rules/config/review-change";
import { holds } from "../../rules/model/people";
import type { Registry } from "../shell/commands/registry";
import { tell } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { configNameOf } from "./configuration-problems";
import { PEOPLE_DIALOGUES } from "./people-wizards";
import type { Clicked, Dialogue } from "./prompts";
import { SECTION_DIALOGUES } from "./section-wizards";
import { WORKFLOW_DIALOGUES } from "./workflow-wizards";

const DIALOGUES = { Sections: SECTION_DIALOGUES, "People and roles": PEOPLE_DIALOGUES, Workflows: WORKFLOW_DIALOGUES };

const SITE_COMMANDS = [
  { name: "checkSite", title: "Check Site" },
  { name: "exportCodeOwners", title: "Export CODEOWNERS" },
  { name: "openConfiguration", title: "Open Configuration" },
  { name: "applyConfiguration", title: "Apply Configuration" },
];

export function addAdminCommands(registry: Registry): void {
  const { sites } = registry;
  for (const dialogue of Object.values(DIALOGUES).flat()) {
    registry.add(dialogue.name, async (clicked?: Clicked & { site?: Site }) => {
      const site = clicked?.site ?? (await sites.choose());
      if (site) await converse(site, dialogue, clicked ?? {});
    });
  }
  registry.add("administer", showHub);
  registry.add("applyConfiguration", (file?: unknown) => apply(sites, file));
  registry.add("exportCodeOwners", async () => {
    const site = await sites.choose();
    if (!site) return;
    await window.showTextDocument(await workspace.openTextDocument({ content: `${await codeOwners(site.desk)}\n` }));
    tell("This is how the sections read as CODEOWNERS.", {
      "Commit It": async () => announce(await site.act((desk) => writeCodeOwners(desk))),
    });
  });
}

async function showHub(): Promise<void> {
  const rows = Object.entries({ ...DIALOGUES, Site: SITE_COMMANDS }).flatMap(([label, entries]) => [
    { label, kind: QuickPickItemKind.Separator, name: "" },
    ...entries.map(({ name, title }) => ({ label: title, name })),
  ]);
  const chosen = await window.showQuickPick(rows, { title: "Administer", placeHolder: "Each change is one commit" });
  if (chosen) await commands.executeCommand(`copydesk.${chosen.name}`);
}

async function converse(site: Site, dialogue: Dialogue, clicked: Clicked): Promise<void> {
  const { rules, person } = await site.desk.begin();
  const assigns = holds(person, "assign sections") || holds(person, "assign own sections");
  // Nobody should answer three questions only to be refused.
  if (!(dialogue.delegated && assigns)) refuse(checkAdministrator(rules, person));
  try {
    const change = await dialogue.ask({ rules, person, clicked });
    announce(await site.act((desk) => administer(desk, change)));
  } catch (error) {
    if (!(error instanceof CancellationError)) throw error;
  }
}

async function apply(sites: Sites, given: unknown): Promise<void> {
  const file = given instanceof Uri ? given : window.activeTextEditor?.document.uri;
  const setUp = sites.all.filter(({ fault }) => fault?.code !== "not-set-up");
  const site = (file && sites.placeOf(file)?.site) ?? (await sites.choose(setUp));
  if (!site) return;
  for (const document of workspace.textDocuments) {
    const own = configNameOf(sites, document.uri)?.site === site;
    if (own && document.isDirty && !(await document.save())) return;
  }
  announce(await site.act((desk) => applyConfiguration(desk)));
}

function announce({ summary, revision }: Administered): void {
  tell(revision ? `Committed: ${summary}.` : "There is nothing to change.");
}
