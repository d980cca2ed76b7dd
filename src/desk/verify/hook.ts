import { chmod, copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { CopydeskError, hasCode } from "../../base/errors";
import { findLiveBranch } from "../../catalog/live-rules";
import { shortName } from "../../git/remote";
import type { RefMove, Repository } from "../../git/repository";

export interface HookRequest {
  /** The bundled command line, which is copied into the repository so that the hook outlives the installation. */
  readonly program: string;
  /** By default, the branch that holds the configuration, else HEAD's. */
  readonly live?: string | undefined;
  readonly requireProof?: boolean | undefined;
}

const MARK = "# Written by copydesk hook install.";

/** Makes `verify` the pre-receive hook of a bare repository. A hook of another origin is left alone. */
export async function installHook(
  repository: Repository,
  { program, live, requireProof }: HookRequest,
): Promise<{ hook: string; live: string }> {
  const branch = shortName(live ?? (await liveBranchOf(repository)));
  const folder = await repository.hooksFolder();
  const hook = join(folder, "pre-receive");
  const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const flags = `verify --hook --live ${quote(branch)}${requireProof ? " --require-proof" : ""}`;
  const present = await readFile(hook, "utf8").catch(() => MARK);
  if (!present.includes(MARK)) {
    throw new CopydeskError(
      "already-exists",
      `${hook} is another program's hook. Have it pass its input to: copydesk ${flags}`,
    );
  }
  await mkdir(folder, { recursive: true });
  await copyFile(program, join(folder, "copydesk.cjs"));
  await writeFile(
    hook,
    `#!/bin/sh\n${MARK}\nexec ${quote(process.execPath)} "$(dirname "$0")/copydesk.cjs" ${flags}\n`,
  );
  await chmod(hook, 0o755);
  return { hook, live: branch };
}

/** The "<old> <new> <ref>" lines that git gives a pre-receive hook. */
export function movesIn(input: string): RefMove[] {
  const oid = (text: string): string | undefined => (/^0+$/.test(text) ? undefined : text);
  return input
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => {
      const [, from, to, ref] = /^([0-9a-f]{40,64}) ([0-9a-f]{40,64}) (.+)$/.exec(line) ?? [];
      if (!from || !to || !ref)
        throw new CopydeskError("usage", `--hook reads lines of "<old> <new> <ref>", and got: ${line}`);
      return { ref, from: oid(from), to: oid(to) };
    });
}

async function liveBranchOf(repository: Repository): Promise<string> {
  try {
    return await findLiveBranch(repository);
  } catch (error) {
    if (!hasCode(error, "not-set-up")) throw error;
    const head = await repository.currentBranch();
    if (head && (await repository.readRef(head))) return head;
    throw new CopydeskError("usage", "This repository has no site yet, so name its live branch: --live main");
  }
}
