import assert from "node:assert/strict";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { changeQueue } from "../../../src/desk/queues/change-queue";
import { entriesIn, withEntries } from "../../../src/rules/queues/queue-file";
import { commitFiles } from "../../support/git";
import { ABOUT, assertRefused, BUDGET, cli, CONFIG, FERRY, makeSite, moveTo, page } from "../../support/site";

const [FILE, THIRD, HIDDEN] = ["data/queues/picks.yml", "content/news/third.md", "content/news/hidden.md"];
const config = `${CONFIG}  data: { files: data/**, workflow: editorial }
queues:
  picks: { label: Picks, file: ${FILE}, types: [article], max: 2 }
`;

async function queued(text?) {
  const files = { [THIRD]: page("Third"), [HIDDEN]: "---\ndraft: true\n---\n", ...(text && { [FILE]: text }) };
  const site = await makeSite({ config, files, people: true });
  const change = (action, path, more = {}, desk = site.desk) =>
    changeQueue(desk, { queue: "picks", action, paths: [path], ...more });
  return { ...site, change, file: () => site.git("show", `main:${FILE}`) };
}

describe("queues", () => {
  it("change by one live commit each, in a file that is never an item", async () => {
    const site = await queued();
    const { seen } = await site.change("add", BUDGET);
    commitFiles(site.folder, { [ABOUT]: page("Other") });
    await site.change("add", FERRY, { expect: seen });
    await assertRefused(site, () => site.change("remove", BUDGET, { expect: seen }), "stale");
    const { json } = await cli(site.folder, ["queue", "move", "picks", FERRY, "--position", "1", "--json"]);
    assert.deepEqual(
      json.items.map(({ title }) => title),
      ["Ferry", "Budget"],
    );
    assert.equal(site.file(), `- ${FERRY}\n- ${BUDGET}`);
    assert.equal(site.git("log", "--format=%(trailers:key=Queue,separator=)", "-2"), "Queue: picks\nQueue: picks");
    assert.match((await cli(site.folder, ["queue"])).stdout, /Picks \(picks\): 2 of 2\n.*\n1 +Ferry/);
    await assert.rejects(site.item(FILE), { code: "not-found" });
  });

  it("refuse the unpublished, other types, repeats, too many, and people without the permission", async () => {
    const site = await queued(`- ${BUDGET}\n`);
    await assertRefused(site, () => site.change("add", HIDDEN), "invalid-content", /only published/);
    await assertRefused(site, () => site.change("add", ABOUT), "invalid-content", /type article/);
    await assertRefused(site, () => site.change("add", BUDGET), "already-exists");
    await assertRefused(site, () => site.change("move", BUDGET, { position: NaN }), "usage");
    await assertRefused(site, () => site.change("remove", BUDGET, {}, site.editor), "not-permitted");
    await site.change("add", FERRY);
    await assertRefused(site, () => site.change("add", THIRD), "too-large");
  });

  it("follow a move and drop what leaves the site, in the same commit and whoever publishes", async () => {
    const site = await queued(`# Front page\n- ${BUDGET}\n- ${FERRY}\n`);
    await move(site.editor, { path: BUDGET, to: "content/news/money.md" });
    await remove(site.editor, { path: FERRY });
    await moveTo(site.editor, BUDGET, "published");
    assert.equal(site.file(), `# Front page\n- content/news/money.md\n- ${FERRY}`);
    await moveTo(site.editor, FERRY, "published");
    await moveTo(site.editor, "content/news/money.md", "archived");
    assert.equal(site.file(), "# Front page\n[]");
    assert.equal(site.git("rev-list", "--first-parent", "--count", "main"), "4");
  });

  it("leave a broken file alone, which stops no take-down", async () => {
    const site = await queued("picks: [oops\n");
    await assertRefused(site, () => site.change("add", BUDGET), "invalid-content", /not a list/);
    await moveTo(site.desk, BUDGET, "archived");
    assert.equal(site.file(), "picks: [oops");
  });

  it("keep a file's comments, line ends and format", () => {
    const rewrite = (text, file = FILE) => withEntries({ file } as never, text, ["b", "a", "c: d"]);
    assert.equal(
      rewrite("# Top\r\n  - 'a' # Lead\r\n  - x\r\n  - b"),
      `# Top\r\n  - b\r\n  - 'a' # Lead\r\n  - "c: d"\r\n`,
    );
    assert.equal(rewrite("# Top\n[]\n"), '# Top\n- b\n- a\n- "c: d"\n');
    assert.deepEqual(JSON.parse(rewrite("[]", "picks.json")), ["b", "a", "c: d"]);
    for (const text of ["", "---\n", "null\n", "[a,\n x]", "-\n  a\n"])
      assert.deepEqual(entriesIn(rewrite(text)), ["b", "a", "c: d"]);
  });
});
