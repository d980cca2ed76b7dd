import type { Command } from "commander";
import { resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { CopydeskError } from "../../base/errors";
import { build, codeToAgree, NO_OUTPUT, type BuildResult } from "../../desk/build/build";
import { describeCode, describeCommand } from "../../desk/build/describe";
import { describeBuildProblem } from "../../desk/build/problems";
import { requireBuildSettings } from "../../desk/build/settings";
import { revokeTrust, trust } from "../../desk/build/trust";
import { HELP_GROUP } from "../shell/help-groups";
import { interruptible } from "../shell/interrupts";
import type { Invocation } from "../shell/invocation";
import { printable } from "../shell/table";

interface TrustOptions {
  readonly yes?: boolean;
  readonly revoke?: boolean;
  readonly expect?: string;
}

const NOTHING_BUILT: BuildResult = { ok: true, out: null, problems: [] };

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("build [item...]")
    .description("build the live site with these drafts, using its own generator")
    .option("--out <folder>", "copy the built site to this new or empty folder")
    .action(async (names: string[], options: { out?: string }) => {
      const paths = (await run.items(names, undefined)).map(({ path }) => path);
      const out = options.out === undefined ? undefined : resolve(run.folder, options.out);
      const desk = await run.desk();
      const result = await interruptible((signal) => build(desk, { paths, out, signal }));
      run.print(result, () => buildText(result));
      if (!result.ok) process.exitCode = 1;
    });

  program.commandsGroup(HELP_GROUP.setUp);
  program
    .command("trust [item...]")
    .description("let this clone run the site's build command, and the code in these drafts")
    .option("-y, --yes", "agree without being asked")
    .option("--expect <revision>", "refuse if a draft has changed since you read its code")
    .option("--revoke", "take all trust back")
    .action((names: string[], options: TrustOptions) => runTrust(run, names, options));
}

function buildText({ ok, out, problems }: BuildResult): string {
  if (!ok) return ["The site does not build.", ...problems.map(describeBuildProblem)].join("\n");
  return out ? `Built the site in ${out}` : `The site builds. ${NO_OUTPUT}`;
}

async function runTrust(run: Invocation, names: string[], { yes, revoke, expect }: TrustOptions): Promise<void> {
  const desk = await run.desk();
  if (revoke) {
    revokeTrust(desk.repository);
    return run.print(NOTHING_BUILT, () => "This clone no longer runs the site's build command.");
  }
  const context = await desk.begin();
  const settings = requireBuildSettings(context.rules);
  const items = await context.loadAll(await run.items(names, expect));
  const code = await codeToAgree(
    context,
    items.map(({ path }) => path),
  );
  const shown = [describeCommand(settings), ...code.map(describeCode)].join("\n\n");
  if (!yes && process.stdin.isTTY) await confirm(shown);
  else if (!yes && code.length > 0)
    throw new CopydeskError("usage", `${shown}\n\nNothing was trusted. If you agree to run this, add --yes.`);
  await trust(
    desk.repository,
    settings,
    code.map(({ id }) => id),
  );
  const asked = !yes && process.stdin.isTTY;
  run.print({ ...NOTHING_BUILT, command: settings.command, code }, () =>
    [...(asked ? [] : [shown]), "This clone may now run it. Publishing builds the site first."].join("\n\n"),
  );
}

async function confirm(shown: string): Promise<void> {
  process.stderr.write(`${printable(shown)}\n\n`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question("Run this on your computer? [y/N] ").finally(() => terminal.close());
  if (!/^(y|yes)$/i.test(answer.trim())) throw new CopydeskError("usage", "Nothing was trusted.");
}
