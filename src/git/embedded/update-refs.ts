import { appendFileSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { restIfDue } from "../../base/pace";
import { formatSignature } from "../commit-object";
import {
  pruneFolders,
  readBytes,
  removeEmptyFolders,
  removeFile,
  scratchPath,
  writeFileAtomic,
  writeWithRetry,
} from "../disk";
import { branchOf, type Layout } from "../layout";
import { releaseLock, takeLock } from "../lock-file";
import type { RefFiles } from "../ref-files";
import type { RefMove } from "../repository";
import { identityFrom, isOn, type Settings } from "../settings";

/** Moves refs by git's lock-file protocol, which isomorphic-git's `writeRef` does not follow. */
export async function updateRefFiles(
  layout: Layout,
  refs: RefFiles,
  settings: Settings,
  moves: readonly RefMove[],
  reason: string,
): Promise<void> {
  const { commonDir, gitDir } = layout;
  const branch = branchOf(layout);
  const deleted = moves.filter(({ from, to }) => from && !to).map(({ ref }) => ref);
  const held = [];
  try {
    // One order for all processes, so that no two wait for each other.
    for (const lock of refs.locksFor(moves, branch).sort()) {
      await takeLock(lock, commonDir);
      held.push(lock);
      await restIfDue();
    }
    refs.check(moves);
    const author = identityFrom(settings) ?? { name: "", email: "" };
    const signature = formatSignature({ ...author, time: Date.now() / 1000 });
    for (const { ref, from, to } of moves) {
      if (!to || from === to) continue;
      const line = `${from ?? "0".repeat(to.length)} ${to} ${signature}\t${reason}\n`;
      await appendLog(join(commonDir, "logs", ref), line, startsLog(settings, ref));
      if (ref === branch) await appendLog(join(gitDir, "logs", "HEAD"), line, startsLog(settings, ref));
      removeEmptyFolders(refs.fileOf(ref));
      await writeFileAtomic(refs.fileOf(ref), `${to}\n`, scratchPath(commonDir));
    }
    // Packed first: removing the loose file first would bring an older packed value back to life.
    if (deleted.some((ref) => refs.packed().has(ref))) await removePacked(refs.packedFile, deleted, commonDir);
    for (const ref of deleted) {
      removeFile(join(commonDir, "logs", ref));
      removeFile(refs.fileOf(ref));
      await restIfDue();
    }
  } finally {
    for (const lock of held) releaseLock(lock);
    for (const { ref, to } of moves) {
      if (to) continue;
      const kind = ref.split("/").slice(0, 2).join("/");
      for (const top of [commonDir, join(commonDir, "logs")]) pruneFolders(dirname(join(top, ref)), join(top, kind));
    }
  }
}

function startsLog(settings: Settings, ref: string): boolean {
  if (settings.get("core.logallrefupdates") === "always") return true;
  return isOn(settings, "core.logallrefupdates", true) && /^refs\/(heads|remotes|notes)\//.test(ref);
}

async function appendLog(file: string, line: string, start: boolean): Promise<void> {
  removeEmptyFolders(file);
  if (!start && !existsSync(file)) return;
  await writeWithRetry(file, () => appendFileSync(file, line));
}

async function removePacked(file: string, refs: readonly string[], commonDir: string): Promise<void> {
  // Latin-1 carries every byte through, whatever encoding the other names have.
  const names = new Set(refs.map((ref) => Buffer.from(ref).toString("latin1")));
  const text = readBytes(file)?.toString("latin1") ?? "";
  const kept = text.replace(/^\w+ (.*)\n(\^\w+\n)?/gm, (record, name: string) => (names.has(name) ? "" : record));
  await writeFileAtomic(file, Buffer.from(kept, "latin1"), scratchPath(commonDir));
}
