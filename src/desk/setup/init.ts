import { CopydeskError, hasCode } from "../../base/errors";
import { configTextsAt, findLiveBranch } from "../../catalog/live-rules";
import { messageFor } from "../../catalog/records";
import { MODE, type Entry, type Oid, type Repository } from "../../git/repository";
import { tidyText } from "../../git/trailers";
import { requireRules } from "../../rules/config/read-rules";
import { CONFIG_FOLDER } from "../../rules/paths/item-path";
import { DEFAULT_WORKFLOWS } from "../../rules/workflow/default-workflow";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { configText } from "./config-text";
import type { Proposal } from "./propose";

/** Commits the proposed configuration, and nothing else, on the live branch. */
export async function init(desk: Desk, proposal: Proposal, message?: string): Promise<Oid> {
  const { repository } = desk;
  const ref = `refs/heads/${proposal.liveBranch}`;
  const from = await repository.readRef(ref);
  await refuseSecondSetUp(repository);
  const author = requireIdentity(await desk.identity());
  if (proposal.types.length === 0) {
    throw new CopydeskError("usage", "Without a content type there would be no items. Keep at least one type.");
  }

  const tree = from && (await repository.readCommit(from)).tree;
  const kept = tree ? await configTextsAt(repository, tree) : {};
  const clash = proposal.liveBranch.startsWith("drafts/") || proposal.liveBranch === "drafts";
  const draftPrefix = clash || (await repository.readRef("refs/heads/drafts")) ? "copydesk-drafts/" : undefined;
  const texts = {
    "config.yml": configText(proposal, draftPrefix),
    ...(kept["workflows.yml"] === undefined && { "workflows.yml": DEFAULT_WORKFLOWS }),
  };
  requireRules({ ...kept, ...texts });

  const changes = new Map<string, Entry>();
  for (const [name, text] of Object.entries(texts)) {
    changes.set(`${CONFIG_FOLDER}/${name}`, { mode: MODE.file, oid: await repository.writeBlob(Buffer.from(text)) });
  }
  const to = await repository.writeCommit({
    tree: await repository.editTree(tree, changes),
    parents: from ? [from] : [],
    author,
    time: desk.acting.time,
    message: messageFor(tidyText(message ?? "") || "Set up Copydesk", []),
  });
  await repository.moveRefs([{ ref, from, to }], "init");
  return to;
}

async function refuseSecondSetUp(repository: Repository): Promise<void> {
  const live = await findLiveBranch(repository).catch((error: unknown) => {
    if (!hasCode(error, "not-set-up")) throw error;
  });
  if (!live) return;
  const path = `${CONFIG_FOLDER}/config.yml`;
  const branch = live.replace("refs/heads/", "");
  const message = `Copydesk is already set up here. To add what set-up can now find, run "copydesk init --update". To change its types, edit ${path} on ${branch} and commit it.`;
  throw new CopydeskError("already-exists", message, { path });
}
