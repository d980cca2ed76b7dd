import assert from "node:assert/strict";
import { cli } from "../support/site";
import { checkApproved, checkNotes, checkNothingLost, checkRecoverable, readPages } from "./checks";
import { play, ROUND, settle } from "./play";
import { Team } from "./team";

/** "8,1000,7" is 8 clones, 1,000 operations and the seed 7. */
const [CLONES, OPERATIONS, SEED] = (process.env.COPYDESK_SIMULATION ?? "4,110,4").split(",").map(Number);

/** Each kind of action succeeded, and failed, at least half as often as the rounds aim for. */
function checkEnoughOfEach(tally: Team["tally"]): void {
  for (const { kind, succeeds } of ROUND) {
    const share = ROUND.filter((aim) => aim.kind === kind && aim.succeeds === succeeds).length / ROUND.length;
    const count = Object.entries(tally)
      .filter(([outcome]) => outcome.startsWith(`${kind} `) && outcome.endsWith(" ok") === succeeds)
      .reduce((sum, [, each]) => sum + each, 0);
    const enough = count >= Math.floor((OPERATIONS * share) / 2);
    assert.ok(enough, `${kind} ${succeeds ? "succeeded" : "failed"} only ${count} times`);
  }
}

describe("a team on a bad network", () => {
  it(`${CLONES} clones and ${OPERATIONS} operations go as predicted, lose no edit and publish only what was approved`, async () => {
    // Few pages, so that people get in each other's way.
    const team = await Team.start(CLONES, Math.ceil(CLONES / 2) + 1);
    const { server, members, paths, written, discards, tally } = team;
    try {
      await play(team, OPERATIONS, SEED);
      await settle(team);
    } finally {
      team.close();
    }

    for (const { real } of members) {
      assert.equal(real.git("for-each-ref", "refs/heads"), server.git("for-each-ref", "refs/heads"));
      assert.equal(real.git("status", "--porcelain"), "");
      real.git("fsck", "--strict");
    }
    server.git("fsck", "--strict");
    const { json } = await cli(server.folder, ["verify", "--json"]);
    assert.deepEqual(json.refusals, []);

    const { desk } = members[0].real;
    await checkNotes(desk, team.model, paths);
    const wentLive = checkApproved(server.git, team.approvals);
    const gone = checkNothingLost(written, await readPages(desk, paths), discards);
    await checkRecoverable(gone, discards);
    if (process.env.COPYDESK_SIMULATION) {
      const outcomes = Object.fromEntries(Object.entries(tally).sort());
      console.log({ edits: written.length, wentLive, discarded: gone.length, judged: json.judged, ...outcomes });
    }

    checkEnoughOfEach(tally);
    assert.ok(wentLive >= written.length / 8, `Only ${wentLive} of ${written.length} edits went live`);
    assert.ok(gone.length <= written.length / 4, `${gone.length} of ${written.length} edits were discarded`);
    if (process.env.COPYDESK_SIMULATION) return;
    // The default seed is one that meets each way in which an edit could be lost. A new action may call for another.
    for (const outcome of ["notice conflict", "notice returned", "notice restarted", "hot-fix returned"])
      assert.ok(tally[outcome], `No sync had the outcome "${outcome}"`);
    assert.ok(gone.length > 0, "No edit was discarded, so none was recovered");
  }).timeout(3_600_000);
});
