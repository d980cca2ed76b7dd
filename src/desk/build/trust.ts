import { mkdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { CopydeskError } from "../../base/errors";
import { readText, removeFile, scratchPath, writeFileAtomic } from "../../git/disk";
import type { Repository } from "../../git/repository";
import type { BuildSettings } from "./settings";

/** `clone` keeps a copy of the folder, which someone may have sent, from bringing its trust along. */
const trustSchema = z.object({ clone: z.string(), command: z.string(), root: z.string(), code: z.array(z.string()) });
type Trust = z.infer<typeof trustSchema>;

const MOST_AGREEMENTS = 1000;

function fileOf({ commonDir }: Repository): string {
  return join(commonDir, "copydesk", "trust.json");
}

function readTrust(repository: Repository): Trust | undefined {
  try {
    const trust = trustSchema.parse(JSON.parse(readText(fileOf(repository)) ?? ""));
    return trust.clone === realpathSync.native(repository.commonDir) ? trust : undefined;
  } catch {
    // What is missing or damaged trusts nothing.
    return undefined;
  }
}

export function isTrusted(repository: Repository, { command, root }: BuildSettings): boolean {
  const trust = readTrust(repository);
  return trust?.command === command && trust.root === root;
}

export function requireTrust(repository: Repository, settings: BuildSettings): void {
  if (isTrusted(repository, settings)) return;
  const cause = readTrust(repository) ? "has changed since you trusted it" : "is not trusted on this computer yet";
  throw new CopydeskError("not-trusted", `The build command ${cause}. Read it and agree first ("copydesk trust").`);
}

/** The ids of the code that the person has agreed to run. */
export function agreedCode(repository: Repository): ReadonlySet<string> {
  return new Set(readTrust(repository)?.code);
}

/** Records that this clone may run exactly this command, and the code with these ids. */
export async function trust(
  repository: Repository,
  { command, root }: BuildSettings,
  codeIds: readonly string[] = [],
): Promise<void> {
  const code = [...new Set([...agreedCode(repository), ...codeIds])].slice(-MOST_AGREEMENTS);
  const record: Trust = { clone: realpathSync.native(repository.commonDir), command, root, code };
  mkdirSync(dirname(fileOf(repository)), { recursive: true });
  await writeFileAtomic(fileOf(repository), JSON.stringify(record), scratchPath(repository.commonDir), 0o600);
}

export function revokeTrust(repository: Repository): void {
  removeFile(fileOf(repository));
}
