import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { LocalDesk } from "../../src/desk/local-desk";
import { locksIn } from "../git/engines";
import { git } from "../support/git";
import { ACTIONS } from "./actions";
import { copyOf, UNTRACKED } from "./scenes";
import { startAction } from "./second-process";

/** Every branch and every commit on one, without the ids and times that differ from run to run. */
function branchesOf(folder) {
  const log = git(folder, "log", "--branches", "--decorate-refs=refs/heads", "--format=%T %s (%D)");
  return log.split("\n").sort().join("\n");
}

function stateOf({ folder, server }, action) {
  return { here: branchesOf(folder), ...(action === "sync" && { server: branchesOf(server) }) };
}

/** Runs a scene undisturbed, to learn its steps and what it should end in. */
export async function rehearse({ name, engine, make }) {
  const { root, action, request } = await make();
  const job = { engine, action, request };
  const copy = copyOf(root);
  const before = stateOf(copy, action);
  const { steps, ended, close } = await startAction({ ...job, folder: copy.folder, fault: "kill" });
  await close();
  assert.deepEqual(ended, { code: "done" });
  const after = stateOf(copy, action);
  for (const side in before) assert.notEqual(after[side], before[side]);
  // Only a kill can come while git runs, or after it.
  const failing = steps.filter((step) => !/^(during|after) /.test(step));
  return { name, root, job, before, after, stepsFor: (fault) => (fault === "kill" ? steps : failing) };
}

/** Brings about one fault and asserts that nothing is lost. Tells whether the action had happened. */
export async function tryPoint({ root, job, before, after }, fault, at) {
  const copy = copyOf(root);
  const { folder, server } = copy;
  const { action, engine, request } = job;
  const { steps, ended, close } = await startAction({ ...job, folder, fault, at });
  let desk;
  try {
    assert.ok(steps.length >= at, "the step was never reached");
    assert.match(ended.code, fault === "kill" ? /^killed$/ : /^(done|git-failed|unreachable|rejected)$/, ended.message);
    // At every other step, the process that met the fault is still running during all that follows.
    if (at % 2 === 0) await close();
    assert.throws(() => git(folder, "commit", "-am", "Undo by accident"), "git committed before the recovery");

    desk = await LocalDesk.open(folder, engine === "embedded" ? { engine } : {});
    const state = stateOf(copy, action);
    for (const side in state) assert.ok([before[side], after[side]].includes(state[side]), `half done ${side}`);
    const happened = state.here === after.here;
    if (ended.code === "done") assert.deepEqual(state, after, "reported as done");
    else if (fault !== "kill" && action !== "sync")
      assert.equal(/is recorded/.test(ended.message), happened, `misreported: ${ended.message}`);
    assert.equal(git(folder, "status", "--porcelain"), `?? ${UNTRACKED}`);
    assert.ok(!locksIn(folder).includes("index.lock"), "git is still locked out");

    await ACTIONS[action](desk, request).catch((error) => {
      // A second publish of the same revisions is refused.
      if (!happened || action !== "transition" || !["stale", "not-found"].includes(error.code)) throw error;
    });
    assert.throws(() => git(folder, "commit", "-am", "Undo by accident"), { stdout: /nothing added to commit/ });
    assert.deepEqual(stateOf(copy, action), after);
    for (const repository of action === "sync" ? [folder, server] : [folder]) git(repository, "fsck", "--strict");
    // A killed save leaves its draft's own lock, which the next change to that draft takes over.
    const locks = locksIn(folder).filter((lock) => !(action === "save" && happened && lock.includes("drafts")));
    assert.deepEqual(locks, []);
    return happened;
  } finally {
    desk?.close();
    await close();
    rmSync(copy.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
