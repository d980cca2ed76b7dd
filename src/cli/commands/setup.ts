import type { Command } from "commander";
import { createInterface } from "node:readline/promises";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { init } from "../../desk/setup/init";
import { propose, type Proposal } from "../../desk/setup/propose";
import { proposeUpdate, updateSetUp } from "../../desk/setup/update";
import { consequencesOf } from "../../desk/setup/update-text";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { printable, table } from "../shell/table";

interface InitOptions {
  readonly update?: boolean;
  readonly yes?: boolean;
  readonly message?: string;
}

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.setUp);
  program
    .command("init")
    .description("adopt this site: propose content types and commit .copydesk/")
    .option("--update", "in a site that is set up already, propose what its configuration lacks")
    .option("-y, --yes", "accept the proposal without asking")
    .option("-m, --message <message>", "the log message")
    .action(async ({ update, yes, message }: InitOptions) => {
      if (update) return runUpdate(run, { yes, message });
      const desk = await run.desk();
      const proposal = await propose(desk.repository, { folder: await run.fromRoot(".") });
      if (!yes) await confirm(proposalText(proposal));
      const revision = await init(desk, proposal, message);
      const done = `Committed .copydesk/ on ${proposal.liveBranch}. Next: copydesk list`;
      run.print({ ...proposal, revision }, () => (yes ? `${proposalText(proposal)}\n\n${done}` : done));
    });
}

async function runUpdate(run: Invocation, { yes, message }: InitOptions): Promise<void> {
  const desk = await run.desk();
  const proposal = await proposeUpdate(desk, { folder: await run.fromRoot(".") });
  const { generator, patch, liveBranch } = proposal;
  const shown = patch === "" ? "The set-up is up to date." : `Found: ${generator}.\n\n${patch.trimEnd()}`;
  const text = [shown, ...consequencesOf(proposal)].join("\n\n");
  if (patch === "") return run.print({ ...proposal, revision: null }, () => text);
  if (!yes) await confirm(text);
  const { revision } = await updateSetUp(desk, proposal, message);
  const done = `Committed the change on ${liveBranch}. Next: copydesk check`;
  run.print({ ...proposal, revision }, () => (yes ? `${text}\n\n${done}` : done));
}

function proposalText({ generator, siteFolder, liveBranch, types, uncommitted }: Proposal): string {
  const rows = table(types, [
    { heading: "Type", cell: ({ id }) => id },
    { heading: "Items", cell: ({ count }) => String(count) },
    { heading: "Files", cell: ({ files }) => files.join(", "), most: 90 },
  ]);
  const found = `Found: ${generator}${siteFolder ? ` in ${siteFolder}` : ""}. The live branch is ${liveBranch}.`;
  const waiting = `\n\nNot committed yet: ${counted(uncommitted, "content file")}. Commit them to make them items.`;
  return `${found}\n\n${rows}${uncommitted > 0 ? waiting : ""}`;
}

async function confirm(proposal: string): Promise<void> {
  process.stderr.write(`${printable(proposal)}\n\n`);
  if (!process.stdin.isTTY) throw new CopydeskError("usage", "Nothing was written. Add --yes to accept this proposal.");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question("Commit this configuration? [Y/n] ").finally(() => terminal.close());
  if (!/^(y|yes)?$/i.test(answer.trim())) throw new CopydeskError("usage", "Nothing was written.");
}
