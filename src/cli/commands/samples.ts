import type { Command } from "commander";
import { resolve } from "node:path";
import { counted } from "../../base/phrases";
import { demo } from "../../samples/demo/demo";
import { generate, type GenerateOptions } from "../../samples/generate/generate";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { keyValueList } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.setUp);
  program
    .command("demo <dir>")
    .description("make a small newsroom to try Copydesk on")
    .action(async (folder: string) => {
      const made = await demo(resolve(run.folder, folder));
      const accounts = keyValueList(made.accounts.map(({ name, email }) => [name, email]));
      const next = "You are the Editor. To act as another, run this there: git config user.email <address>";
      run.print(made, () => `Made a newsroom in ${made.folder}. Its accounts:\n${accounts}\n${next}`);
    });

  const number = (text: string): number => (/^\d+$/.test(text) ? Number(text) : NaN);
  program
    .command("generate <dir>")
    .description("make a sample site of any size, with people, history and drafts")
    .option("--items <n>", "how many articles (default: 200)", number)
    .option("--drafts <n>", "how many of them have an open draft (default: a tenth, up to 1000)", number)
    .option(
      "--commits <n>",
      "the length of the live branch's history (default: one more than items, up to 2000)",
      number,
    )
    .option("--people <n>", "how many accounts (default: 20)", number)
    .option("--seed <n>", "the same seed and sizes give the same commits (default: 1)", number)
    .action(async (folder: string, options: GenerateOptions) => {
      const made = await generate(resolve(run.folder, folder), options);
      const sizes = `${counted(made.items, "item")}, ${counted(made.drafts, "draft")} and ${counted(made.commits, "commit")}`;
      const next = `You are the Editor. All ${made.people} accounts are in .copydesk/people.yml.`;
      run.print(made, () => `Made ${sizes} in ${made.folder}.\n${next}`);
    });
}
