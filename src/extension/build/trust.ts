import { commands, EventEmitter, window, workspace } from "vscode";
import { codeToAgree } from "../../desk/build/build";
import { describeCode, describeCommand } from "../../desk/build/describe";
import { requireBuildSettings } from "../../desk/build/settings";
import { isTrusted, trust } from "../../desk/build/trust";
import { confirm, showInfo } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";

/** More than this would not fit in a dialog, and is opened in an editor. */
const LONGEST_DETAIL = 900;
const MOST_LINES = 20;

const trusted = new EventEmitter<void>();
export const onDidTrust = trusted.event;

/** Shows whatever a build of these items would run that is not agreed to yet. True if all of it may run now. */
export async function askTrust(site: Site, paths: readonly string[]): Promise<boolean> {
  const context = await site.desk.begin();
  const settings = requireBuildSettings(context.rules);
  if (!isTrusted(context.repository, settings)) {
    if (!(await agrees(`Let Copydesk build ${site.name} on this computer?`, describeCommand(settings)))) return false;
    await trust(context.repository, settings);
  }
  // A draft that can't be composed can't be built either, and the build says why.
  const code = await codeToAgree(context, paths).catch(() => []);
  const detail = `Someone else wrote it, and it can do anything that you can.\n\n${code.map(describeCode).join("\n")}`;
  const agreed = code.length === 0 || (await agrees("Run the code in this draft?", detail));
  if (agreed && code.length > 0)
    await trust(
      context.repository,
      settings,
      code.map(({ id }) => id),
    );
  trusted.fire();
  return agreed;
}

export function offerTrust(site: Site, paths: readonly string[], message: string): void {
  showInfo(message, { "Read and Trust…": () => commands.executeCommand("copydesk.trustBuild", { site, paths }) });
}

async function agrees(question: string, detail: string): Promise<boolean> {
  if (detail.length <= LONGEST_DETAIL && detail.split("\n").length <= MOST_LINES)
    return confirm(question, detail, "Trust");
  await window.showTextDocument(await workspace.openTextDocument({ content: detail }));
  return (await window.showWarningMessage(`${question} Read all of it in the editor first.`, "Trust")) === "Trust";
}
