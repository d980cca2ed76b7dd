import { commands, ProgressLocation, Range, Uri, window, workspace } from "vscode";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { init } from "../../desk/setup/init";
import { propose } from "../../desk/setup/propose";
import { createRepository } from "../../git/local/open";
import { CONFIG_FOLDER } from "../../rules/paths/item-path";
import { email as emailSchema } from "../../rules/schema/parts";
import { demo } from "../../samples/demo/demo";
import type { CommandRegistry } from "../shell/commands/registry";
import { workingUri } from "../shell/files/uris";
import { showError, showInfo, showWarning } from "../shell/messages/notifications";
import { withoutIcons } from "../shell/messages/plain-text";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { offerUpdate } from "./update";

export function addSetupCommands(registry: CommandRegistry): void {
  const { sites } = registry;
  registry.add("setUp", () => setUp(sites));
  registry.add("updateSetUp", () => offerUpdate(sites));
  registry.add("createRepository", async () => {
    const folders = workspace.workspaceFolders ?? [];
    const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick();
    if (!folder) return;
    if (!sites.locate(folder.uri)) (await createRepository(folder.uri.fsPath, "main")).close();
    await sites.refresh();
    await setUp(sites);
  });
  registry.add("setIdentity", async () => {
    const site = await sites.choose(sites.all);
    if (site) await askIdentity(site);
  });
  registry.add("openConfiguration", () => openConfiguration(sites));
  registry.add("createDemo", createDemo);
  registry.add("getStarted", () =>
    commands.executeCommand("workbench.action.openWalkthrough", "copydesk.copydesk#start"),
  );
}

async function setUp(sites: Sites): Promise<void> {
  const waiting = sites.all.filter((site) => site.fault?.code === "not-set-up");
  if (waiting.length === 0 && sites.all.length > 0) return showInfo("Copydesk is set up here already.");
  const site = await sites.choose(waiting);
  if (!site || !((await site.desk.identity()) ?? (await askIdentity(site)))) return;
  const folder = workspace.workspaceFolders
    ?.map(({ uri }) => sites.locate(uri))
    .find((place) => place?.site === site)?.path;
  const proposal = await propose(site.desk.repository, { folder });
  const picks = proposal.types.map((type) => ({
    label: withoutIcons(type.label),
    description: counted(type.count, "item"),
    detail: withoutIcons(type.files.join(", ")),
    picked: true,
    type,
  }));
  const title = `Found ${proposal.generator}. Which types should it have? A file gets the first that fits.`;
  const chosen = await window.showQuickPick(picks, { title, canPickMany: true, ignoreFocusOut: true });
  if (!chosen?.length) return;
  await site.run((desk) => init(desk, { ...proposal, types: chosen.map(({ type }) => type) }));
  if (proposal.uncommitted === 0) return showInfo("Copydesk is set up. Open any item to start a draft.");
  const files = counted(proposal.uncommitted, "content file");
  showWarning(
    `Copydesk is set up. It will list ${files} more once they are committed, which you can do in Source Control.`,
    {
      "Open Source Control": () => commands.executeCommand("workbench.view.scm"),
    },
  );
}

async function askIdentity(site: Site): Promise<boolean> {
  const known = await site.desk.identity();
  const title = "Who are you? Every revision carries its author.";
  const name = await window.showInputBox({
    title,
    placeHolder: "Your name",
    prompt: "Your name, as others will see it. Your email address comes next.",
    value: known?.name,
    ignoreFocusOut: true,
    validateInput: (value) => (/^[^<>]+$/.test(value.trim()) ? undefined : "Write your name, without < or >."),
  });
  if (name === undefined) return false;
  const email = await window.showInputBox({
    title,
    placeHolder: "Your email address",
    prompt: "Your roles are found by this address.",
    value: known?.email,
    ignoreFocusOut: true,
    validateInput: (value) => emailSchema.safeParse(value.trim()).error?.issues[0]?.message,
  });
  if (email === undefined) return false;
  await site.run(({ repository }) => repository.setIdentity({ name: name.trim(), email: email.trim() }));
  return true;
}

async function openConfiguration(sites: Sites): Promise<void> {
  const broken = sites.all.filter((site) => site.fault && site.fault.code !== "not-set-up");
  const site = await sites.choose(broken.length > 0 ? broken : sites.ready);
  if (!site) return;
  const { path = `${CONFIG_FOLDER}/config.yml`, line = 1 } = site.fault?.details ?? {};
  // Under its own code, the error would offer to open the file that is opening.
  if (site.fault) showError(new CopydeskError("usage", site.fault.message));
  await window.showTextDocument(workingUri(site, path), { selection: new Range(line - 1, 0, line - 1, 0) });
}

async function createDemo(): Promise<void> {
  const options = { canSelectFolders: true, canSelectFiles: false, title: "Where should the demo's folder go?" };
  const [parent] = (await window.showOpenDialog(options)) ?? [];
  if (!parent) return;
  const folder = Uri.joinPath(parent, "copydesk-demo");
  await window.withProgress({ location: ProgressLocation.Notification, title: "Making the demo" }, () =>
    demo(folder.fsPath),
  );
  await commands.executeCommand("vscode.openFolder", folder);
}
