import assert from "node:assert/strict";
import { hasCode, type ErrorCode } from "../../../src/base/errors";
import type { Desk } from "../../../src/desk/core/desk";
import { discard } from "../../../src/desk/items/discard";
import { list } from "../../../src/desk/lists/list";
import { init } from "../../../src/desk/setup/init";
import { propose } from "../../../src/desk/setup/propose";
import { verify } from "../../../src/desk/verify/verify";
import { Random } from "../../../src/samples/generate/random";
import { git, makeRepository } from "../../support/git";
import { openDesk } from "../../support/site";
import { buildLive } from "./build";
import { CHANGES, rewrite, type Change } from "./changes";
import type { Fixture } from "./fixture";
import { Judge } from "./judge";
import { readPages } from "./pages";

/** "60,7" is 60 steps and the seed 7. */
const [STEPS, SEED = 1] = process.env.COPYDESK_DIFFERENTIAL?.split(",").map(Number) ?? [];
const DELIBERATE: ErrorCode[] = [
  "in-use",
  "already-exists",
  "invalid-content",
  "invalid-path",
  "unpublished-reference",
];
/** A refusal costs no build, so a step tries this many changes of its kind. */
const TRIES = 6;
/** Pages are added rather than taken down while the site shows fewer. */
const FEWEST_PAGES = 3;

/** A repository with these files, set up as `copydesk init` does. Nothing is trusted, so no publish builds it. */
export async function setUpSite(files: Fixture["files"]): Promise<{ folder: string; desk: Desk }> {
  const folder = makeRepository(files);
  const desk = await openDesk(folder);
  await init(desk, await propose(desk.repository));
  return { folder, desk };
}

/** Declares the test in which the real generator judges random changes to the fixture's site. */
export function differentialTest(name: string, fixture: Fixture): void {
  const steps = STEPS || (fixture.steps ?? 12);
  it(`${name} builds after each of ${steps} random changes, and agrees with Copydesk (seed ${SEED})`, async function () {
    this.timeout((steps + 5) * 300_000);
    const log: string[] = [];
    await play(fixture, steps, log).catch((error) => {
      throw new Error(`${log.join("\n")}\n\n${error.message}`, { cause: error });
    });
  });
}

async function play(fixture: Fixture, steps: number, log: string[]): Promise<void> {
  const { folder, desk } = await setUpSite(fixture.files);
  const live = (): string => git(folder, "rev-parse", "main");
  const start = live();
  const random = new Random(SEED, fixture.generator);
  const first = await buildLive(folder, fixture);
  const judge = new Judge(fixture, first);
  let pages = await readPages(desk);
  assert.ok(pages.length >= FEWEST_PAGES, `The fixture needs ${FEWEST_PAGES} items with a marker.`);
  judge.assertAgrees(pages, first);

  const accepts = async (change: Change): Promise<boolean> => {
    const before = live();
    log.push(change.description);
    try {
      await change.run();
      return true;
    } catch (error) {
      if (change.harmless || !hasCode(error, ...DELIBERATE)) throw error;
      log.push(`  refused: ${error.message}`);
      assert.equal(live(), before, "A refusal changed the live branch.");
      for (const { path, draft } of await list(desk)) if (draft) await discard(desk, { path });
      return false;
    }
  };

  for (const mistake of fixture.mistakes ?? []) {
    const page = random.pick(pages.filter(({ item }) => item.onSite));
    assert.ok(!(await accepts(rewrite({ desk }, page, `\n${mistake}\n`))), "A mistake was published.");
  }

  const kinds = Object.keys(CHANGES) as (keyof typeof CHANGES)[];
  const accepted: string[] = [];
  const paths = new Set<string>();
  for (let step = 0; step < steps; step++) {
    const few = pages.filter(({ item }) => item.onSite).length < FEWEST_PAGES;
    for (const { path } of pages) paths.add(path);
    const vacated = [...paths].filter((path) => !pages.some((page) => page.path === path));
    const kind = kinds[step % kinds.length];
    for (const each of few && kind !== "create" ? (["create", kind] as const) : [kind]) {
      for (let attempt = 0; attempt < TRIES; attempt++) {
        const fresh = `p${log.length}`;
        if (!(await accepts(CHANGES[each]({ desk, fixture, random, pages, fresh, vacated })))) continue;
        accepted.push(each);
        pages = await readPages(desk);
        judge.assertAgrees(pages, await buildLive(folder, fixture));
        break;
      }
    }
  }

  const enough = Math.ceil(Math.floor(steps / kinds.length) / 2);
  for (const kind of kinds) {
    const count = accepted.filter((each) => each === kind).length;
    assert.ok(count >= enough, `Only ${count} changes of the kind "${kind}" were accepted, and ${enough} must be.`);
  }
  const { refusals } = await verify(desk, { moves: [{ ref: "refs/heads/main", from: start, to: live() }] });
  assert.deepEqual(refusals, []);
}
