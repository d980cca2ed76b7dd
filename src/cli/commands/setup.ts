import type { Command } from "commander";
import { resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { init } from "../../desk/setup/init";
import { propose, type Proposal } from "../../desk/setup/propose";
import { demo } from "../../samples/demo/demo";
import type { Invocation } from "../shell/invocation";
import { facts, printable, table } from "../shell/table";

export function addSetUpCommands(program: Command, run: Invocation): void {
  program
    .command("init")
    .description("adopt this site: propose content types and commit .copydesk/")
    .option("-y, --yes", "accept the proposal without asking")
    .option("-m, --message <message>", "the log message")
    .action(async ({ yes, message }: { yes?: boolean; message?: string }) => {
      const desk = await run.desk();
      const proposal = await propose(desk.repository, { folder: await run.fromRoot(".") });
      if (!yes) await confirm(proposal);
      const revision = await init(desk, proposal, message);
      const done = `Committed .copydesk/ on ${proposal.liveBranch}. Next: copydesk list`;
      run.print({ ...proposal, revision }, () => (yes ? `${proposalText(proposal)}\n\n${done}` : done));
    });

  program
    .command("demo <dir>")
    .description("make a small newsroom to try Copydesk on")
    .action(async (folder: string) => {
      const made = await demo(resolve(run.folder, folder));
      const accounts = facts(made.accounts.map(({ name, email }) => [name, email]));
      const next = "You are the Editor. To act as another, run this there: git config user.email <address>";
      run.print(made, () => `Made a newsroom in ${made.folder}. Its accounts:\n${accounts}\n${next}`);
    });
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

async function confirm(proposal: Proposal): Promise<void> {
  process.stderr.write(`${printable(proposalText(proposal))}\n\n`);
  if (!process.stdin.isTTY) throw new CopydeskError("usage", "Nothing was written. Add --yes to accept this proposal.");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question("Commit this configuration? [Y/n] ").finally(() => terminal.close());
  if (!/^(y|yes)?$/i.test(answer.trim())) throw new CopydeskError("usage", "Nothing was written.");
}
