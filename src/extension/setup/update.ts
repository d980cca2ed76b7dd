import { workspace } from "vscode";
import { proposeUpdate, updateSetUp } from "../../desk/setup/update";
import { consequencesOf } from "../../desk/setup/update-text";
import { confirm, showInfo } from "../shell/messages/notifications";
import type { Sites } from "../shell/sites/sites";

export async function offerUpdate(sites: Sites): Promise<void> {
  const site = await sites.choose(sites.ready);
  if (!site) return;
  const folder = workspace.workspaceFolders
    ?.map(({ uri }) => sites.locate(uri))
    .find((place) => place?.site === site)?.path;
  const proposal = await site.run((desk) => proposeUpdate(desk, { folder }));
  const consequences = consequencesOf(proposal);
  if (proposal.patch === "") return showInfo(["The set-up is up to date.", ...consequences].join(" "));
  const added = proposal.patch.match(/^\+(?!\+\+).*/gm)?.map((line) => line.slice(1)) ?? [];
  const detail = [`config.yml gets these lines:\n${added.join("\n")}`, ...consequences].join("\n\n");
  const question = `Found ${proposal.generator}. Update the set-up?`;
  if (!(await confirm(question, detail, "Update"))) return;
  await site.run((desk) => updateSetUp(desk, proposal));
  showInfo("The set-up is updated.");
}
