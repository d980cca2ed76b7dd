import type { Command } from "commander";
import { realpathSync } from "node:fs";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { findLiveBranch } from "../../catalog/live-rules";
import { buildCommit } from "../../desk/build/build-commit";
import { LocalDesk } from "../../desk/local-desk";
import { installHook, movesIn } from "../../desk/verify/hook";
import { verify, type Verdict, type VerifyRequest } from "../../desk/verify/verify";
import { openBareRepository } from "../../git/local/open";
import type { Oid, Repository } from "../../git/repository";
import { HELP_GROUP } from "../shell/help-groups";
import { interruptible } from "../shell/interrupts";
import type { Invocation } from "../shell/invocation";

interface VerifyOptions {
  readonly pusher?: string;
  readonly hook?: boolean;
  readonly build?: boolean;
  readonly live?: string;
  readonly requireProof?: boolean;
}

const PROOF = "refuse an author who is neither the pusher nor a signer";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.team);
  program
    .command("verify [range]")
    .description("replay the rules over commits")
    .option("--pusher <who>", "whom the server authenticated (or COPYDESK_PUSHER)")
    .option("--require-proof", PROOF)
    .option("--live <branch>", "the live branch, if it is not to be looked for")
    .option("--hook", "read the refs of a push from standard input")
    .option("--build", "then build the last commit, with the command that this clone trusts")
    .addHelpText(
      "after",
      "\nA range, such as origin/main..HEAD, is judged as changes to the live branch.\nWithout one, it judges the whole live branch and every draft.",
    )
    .action(async (range: string | undefined, options: VerifyOptions) => {
      const bare = await openBareRepository(run.folder);
      if (options.build && (bare || options.hook))
        throw new CopydeskError(
          "usage",
          "A server never builds, since that runs the site's code. Use --build in a clone, as in CI.",
        );
      const desk = bare ? new LocalDesk(bare) : await run.desk();
      const liveRef = options.live === undefined ? await findLiveBranch(desk.repository) : `refs/heads/${options.live}`;
      const pushed = options.hook
        ? {
            moves: movesIn(Buffer.from(await run.input("-")).toString()),
            before: await desk.repository.listRefs("refs/heads/"),
          }
        : await movesOf(desk.repository, liveRef, range);
      const pusher = options.pusher ?? process.env.COPYDESK_PUSHER;
      const verdict = await verify(desk, { ...pushed, liveRef, pusher, requireProof: options.requireProof });
      const tip = options.build && verdict.refusals.length === 0 && pushed.moves.find(({ ref }) => ref === liveRef)?.to;
      const built = tip ? await interruptible((signal) => buildCommit(desk, liveRef, tip, signal)) : undefined;
      const refusals = built?.refusals ?? verdict.refusals;
      const ok = refusals.length === 0;
      run.print({ ok, ...verdict, ...built }, () =>
        options.hook && ok ? "" : `${verdictText({ ...verdict, refusals })}${built && ok ? "\nThe site builds." : ""}`,
      );
      if (!ok) process.exitCode = 1;
    });

  program
    .command("hook")
    .description("have a git server enforce the rules")
    .command("install")
    .description("make verify the pre-receive hook of this bare repository")
    .option("--live <branch>", "the live branch, if the repository has no site yet")
    .option("--require-proof", PROOF)
    .action(async (options: VerifyOptions) => {
      const bare = await openBareRepository(run.folder);
      if (!bare)
        throw new CopydeskError(
          "no-repository",
          `${run.folder} is not a bare repository. Run this on the server, in the folder that people push to.`,
        );
      const installed = await installHook(bare, { ...options, program: realpathSync(process.argv[1] ?? "") });
      const caveat =
        "Have the server set COPYDESK_PUSHER, or list signing keys in people.yml. Without either, the hook checks what each author may do, but not that they are who they say.";
      run.print(
        installed,
        () => `Installed ${installed.hook}, which guards ${installed.live} and its drafts.\n${caveat}`,
      );
    });
}

async function movesOf(
  repository: Repository,
  liveRef: string,
  range: string | undefined,
): Promise<Pick<VerifyRequest, "moves">> {
  if (range === undefined)
    return {
      moves: [...(await repository.listRefs("refs/heads/"))].map(([ref, to]) => ({ ref, from: undefined, to })),
    };
  const commit = async (name: string): Promise<Oid> => {
    const oid = await repository.resolveCommit(name || "HEAD");
    if (oid) return oid;
    throw new CopydeskError(
      "not-found",
      `There is no commit "${name}". Give an id, a branch or a tag, and fetch it first.`,
    );
  };
  const [, from, to = range] = /^(.*?)\.\.\.?(.*)$/.exec(range) ?? [];
  return { moves: [{ ref: liveRef, from: from === undefined ? undefined : await commit(from), to: await commit(to) }] };
}

function verdictText({ refusals, judged, unproven }: Verdict): string {
  const lines = refusals.flatMap(({ ref, commit, subject, item, code, message }) => [
    `Refused: ${commit.slice(0, 10)} "${subject}" on ${ref}`,
    ...(item ? [`  Item: ${item}`] : []),
    `  Rule: ${code}. ${message}`,
  ]);
  if (lines.length > 0) return lines.join("\n");
  const caveat = `\nThe authors of ${counted(unproven, "commit")} were taken at their word: there was no pusher, and no key to check.`;
  return `${counted(judged, "commit")} checked, and none breaks the rules.${unproven > 0 ? caveat : ""}`;
}
