// A second process for the recovery tests. Its argument is JSON: { folder, engine, moves, fault } or { …, pages }.
import fs from "node:fs";
import { join } from "node:path";
import { openRepository } from "../../src/git/local/open";
import { MODE } from "../../src/git/repository";

const { folder, engine, moves, fault, pages } = JSON.parse(process.argv[2]);

/** Kills this process, or fails the call, at the nth step that changes what others can see, or at a file. */
function arm({ kind, step, file }) {
  let steps = 0;
  for (const name of ["renameSync", "linkSync", "unlinkSync"]) {
    const real = fs[name];
    fs[name] = (...args) => {
      const target = args.at(-1);
      const counts = !/copydesk[\\/]tmp/.test(target) && (kind === "kill" || name !== "unlinkSync");
      if (counts && (file ? target === join(folder, file) : ++steps === step)) {
        fs.writeSync(1, "fault ");
        if (kind === "kill") process.kill(process.pid, "SIGKILL");
        throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
      }
      return real(...args);
    };
  }
}

async function publishPage(repository, path) {
  const ref = "refs/heads/main";
  const from = await repository.readRef(ref);
  const entry = { mode: MODE.file, oid: await repository.writeBlob(Buffer.from(path)) };
  const changes = new Map([path, "latest.md"].map((one) => [one, entry]));
  const tree = await repository.editTree((await repository.readCommit(from)).tree, changes);
  const to = await repository.writeCommit({
    tree,
    parents: [from],
    author: await repository.identity(),
    message: path,
  });
  await repository.moveRefs([{ ref, from, to }], "publish").catch((error) => {
    if (error.code !== "stale") throw error;
    return publishPage(repository, path);
  });
}

// The repository is never closed: the process must end by itself.
async function main() {
  const repository = await openRepository(folder, engine === "embedded" ? { engine } : {});
  if (fault) arm(fault);
  if (moves) await repository.moveRefs(moves, "publish");
  for (const path of pages ?? []) await publishPage(repository, path);
}

main().then(
  () => fs.writeSync(1, "done"),
  (error) => fs.writeSync(1, error.code),
);
