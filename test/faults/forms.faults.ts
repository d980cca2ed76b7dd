import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { join, resolve } from "node:path";
import { history } from "../../src/desk/items/revisions";
import { save } from "../../src/desk/items/save";
import { init } from "../../src/desk/setup/init";
import { propose } from "../../src/desk/setup/propose";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { read } from "../git/engines";
import { git, makeRepository, writeFiles } from "../support/git";
import { BUDGET, CONFIG, FERRY, moveTo, openDesk, page } from "../support/site";
import { FORMS } from "./forms";

const SITE = { [BUDGET]: page("Budget"), [FERRY]: page("Ferry"), "theme/style.css": "first" };
const SET_UP = { ...SITE, ".copydesk/config.yml": CONFIG, ".copydesk/workflows.yml": DEFAULT_WORKFLOWS };
const TEXT = page("Budget passes");

function bytesBelow(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name)));
  return files.filter((file) => statSync(file).isFile()).map((file) => [file, readFileSync(file, "latin1")]);
}

/** The working files, index, refs, logs and locks. Objects that nothing points to are no change, nor are caches. */
function visibleIn(folder) {
  const gitDir = resolve(folder, git(folder, "rev-parse", "--git-common-dir"));
  return [folder, gitDir].flatMap(bytesBelow).filter(([file]) => !/[\\/]objects[\\/]|\.cache$/.test(file));
}

async function assertUntouched(look, action, { code, message }) {
  const before = look();
  await assert.rejects(action, { code, message });
  assert.deepEqual(look(), before);
}

const setUp = async (desk) => init(desk, await propose(desk.repository));
const statesOf = async (desk) => (await history(desk, BUDGET)).map(({ state }) => state.id);

async function submit(desk) {
  await save(desk, { path: BUDGET, content: TEXT });
  await moveTo(desk, BUDGET, "needs_review");
}

for (const engine of ["system", "embedded"]) {
  describe(`repositories as people have them (${engine})`, () => {
    for (const [name, { make, elsewhere, lineEnd = "\n", [engine]: refusal }] of Object.entries(FORMS)) {
      if (refusal?.at === "open") {
        it(`refuses to open ${name}`, async () => {
          const folder = make(SITE);
          await assertUntouched(
            () => bytesBelow(folder),
            () => openDesk(folder, engine),
            refusal,
          );
        });
      } else if (refusal) {
        it(`keeps drafts with ${name}, and refuses to set up or publish`, async () => {
          const [fresh, folder] = [make(SITE), make(SET_UP)];
          await assertUntouched(
            () => visibleIn(fresh),
            async () => setUp(await openDesk(fresh, engine)),
            refusal,
          );
          const desk = await openDesk(folder, engine);
          await submit(desk);
          await assertUntouched(
            () => visibleIn(folder),
            () => moveTo(desk, BUDGET, "published"),
            refusal,
          );
          assert.deepEqual(await statesOf(desk), ["needs_review", "draft", "published"]);
          git(folder, "fsck", "--strict");
        });
      } else {
        it(`sets up, saves, submits and publishes with ${name}`, async () => {
          const folder = make(SITE);
          const status = git(folder, "status", "--porcelain");
          const desk = await openDesk(folder, engine);
          await setUp(desk);
          await submit(desk);
          await moveTo(desk, BUDGET, "published");
          assert.deepEqual(await statesOf(desk), ["published", "needs_review", "draft", "published"]);
          assert.equal(`${git(folder, "show", `main:${BUDGET}`)}\n`, TEXT);
          assert.equal(read(folder, BUDGET), (elsewhere ? SITE[BUDGET] : TEXT).replaceAll("\n", lineEnd));
          assert.equal(git(folder, "status", "--porcelain"), status);
          git(folder, "fsck", "--strict");
        });
      }
    }
  });
}

describe("what only git can read", () => {
  it("refuses a pack of 2 GB without git", async () => {
    const folder = makeRepository(SITE);
    writeFiles(folder, { ".git/objects/pack/large.pack": "" });
    truncateSync(join(folder, ".git/objects/pack/large.pack"), 2 ** 31);
    await assert.rejects(openDesk(folder, "embedded"), { code: "unsupported-repository", message: /2 GB/ });
  });

  it("refuses a later format version without git", async () => {
    const folder = makeRepository(SITE);
    git(folder, "config", "core.repositoryFormatVersion", "2");
    await assert.rejects(openDesk(folder, "embedded"), { code: "unsupported-repository", message: /version 2/ });
  });
});
