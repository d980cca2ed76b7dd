import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readDocument } from "../../src/content/front-matter/read";
import { check } from "../../src/desk/check/check";
import { editInline } from "../../src/desk/components/inline";
import { history } from "../../src/desk/items/revisions";
import { list } from "../../src/desk/lists/list";
import { LocalDesk } from "../../src/desk/local-desk";
import { can } from "../../src/desk/permissions/can";
import { demo } from "../../src/samples/demo/demo";
import { git, scratchFolder, writeFiles } from "../support/git";
import { moveTo, openDesk } from "../support/site";
import { setting } from "../support/structured";

const BUDGET = "content/news/city-budget-passes.md";

function build(folder) {
  const output = scratchFolder();
  const flags = ["--source", folder, "--destination", output, "--cacheDir", scratchFolder()];
  const hugo = spawnSync(process.env.HUGO ?? "hugo", flags, { encoding: "utf8" });
  assert.equal(hugo.status, 0, hugo.error ? "Install Hugo, or set HUGO to its path." : hugo.stderr);
  assert.doesNotMatch(hugo.stdout + hugo.stderr, /WARN/);
  return output;
}

describe("the demo", () => {
  let made, desk, items;
  before(async () => {
    made = await demo(join(scratchFolder(), "new folder"));
    desk = await LocalDesk.open(made.folder);
    items = await list(desk);
  });
  after(() => desk?.close());

  it("has items in every state, with and without a live version, and no problems", async () => {
    const kinds = new Set(items.map(({ state, pending }) => state.id + (pending ? " over a live page" : "")));
    const pending = ["draft over a live page", "needs_review over a live page"];
    assert.deepEqual(
      kinds,
      new Set(["draft", "needs_review", "needs_staff_review", "published", "archived", ...pending]),
    );
    assert.deepEqual(await check(desk), []);
  });

  it("has a published article of the reporter's that was once sent back", async () => {
    const reporter = made.accounts.find(({ role }) => role === "reporter");
    const item = (await list(desk.as({ identity: reporter }), { mine: true })).find(({ path }) => path === BUDGET);
    assert.deepEqual([item?.title, item?.state.id, item?.draft], ["City budget passes", "published", undefined]);
    const states = (await history(desk, BUDGET)).map(({ state }) => state.id).reverse();
    assert.deepEqual(states, ["draft", "needs_review", "draft", "draft", "draft", "needs_review", "published"]);
  });

  it("has something waiting at every desk, which no other desk's editor can publish", async () => {
    const waiting = items.filter(({ state }) => state.id === "needs_review");
    for (const name of ["international", "national", "culture", "politics"]) {
      const own = waiting.filter(({ latest }) => latest.fields.section.startsWith(name));
      assert.ok(own.length > 0, name);
      for (const item of waiting) {
        const { allowed } = await can(desk, { as: `${name}@example.org`, action: "publish", path: item.path });
        assert.equal(allowed, own.includes(item), `${name}: ${item.path}`);
      }
    }
  });

  it("has a story that its desk sent to staff review, from where only staff can publish", async () => {
    const { path } = items.find(({ state }) => state.id === "needs_staff_review");
    assert.equal((await history(desk, path))[0].commit.author.email, "politics@example.org");
    const able = [];
    for (const { email, role } of made.accounts)
      if ((await can(desk, { as: email, action: "staff_publish", path })).allowed) able.push(role);
    assert.deepEqual(able, ["editor", "admin"]);
  });

  it("dates its history in order over the last weeks", () => {
    const times = git(made.folder, "log", "--first-parent", "--format=%at").split("\n").map(Number);
    assert.deepEqual(
      times,
      [...times].sort((one, other) => other - one),
    );
    assert.ok(times[0] < Date.now() / 1000 && times[0] - Math.min(...times) > 14 * 86400);
  });

  it("leaves a sound repository and a clean checkout, signed in as the Editor", () => {
    git(made.folder, "fsck", "--strict");
    assert.equal(git(made.folder, "status", "--porcelain"), "");
    assert.equal(git(made.folder, "config", "--local", "user.email"), "editor@example.org");
  });

  it("builds with Hugo into every published text and no other", async () => {
    const output = build(made.folder);

    // Hugo curls quotes and escapes entities, so only the words are compared.
    const words = (text) => text.replace(/(&(amp;)?#?\w+;|<[^>]*>|\W)+/g, " ").trim();
    const built = readdirSync(output, { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.(html|xml)$/.test(name),
    );
    const site = words(built.map((name) => readFileSync(join(output, name), "utf8")).join());
    const textsOf = async (path, version) => {
      const { title, body } = readDocument(path, await desk.repository.readBlob(version.blob));
      return [title, ...body.trim().split("\n\n")].map(words);
    };
    for (const { path, published, state, live, latest } of items) {
      const shown = published ? await textsOf(path, live) : [];
      const hidden = (await textsOf(path, latest)).filter((text) => !shown.includes(text));
      assert.equal(hidden.length === 0, state.published, path);
      for (const text of shown) assert.ok(site.includes(text), `missing: ${text}`);
      for (const text of hidden) assert.ok(!site.includes(text), `leaked: ${text}`);
    }
    assert.equal(git(made.folder, "status", "--porcelain"), "");
  });

  it("shows blocks, offices, pictures and picks, and gives blocks and copies no pages of their own", async () => {
    const folder = scratchFolder();
    cpSync(made.folder, folder, { recursive: true });
    const [own, path] = [await openDesk(folder), "content/bios/culture-editor.md"];
    await editInline(own, {
      path,
      field: ["office"],
      scope: "here-only",
      edits: setting("address", "The Regal foyer"),
    });
    await moveTo(own, path, "published");
    const output = build(folder);
    const page = (name) => readFileSync(join(output, name, "index.html"), "utf8");
    const politics = page("bios/politics-correspondent");
    assert.match(politics, /On the beat[^]*class="quote"[^]*in the appendix[^]*4 Rope Walk/);
    assert.ok(existsSync(join(output, /<img [^>]*src="([^"]+)"/.exec(politics)[1])));
    assert.match(page("bios/culture-editor"), /<address>The Regal foyer/);
    assert.match(/id="picks"[^]*?<\/section>/.exec(page(""))[0], /Herring quota[^]*Regal cinema[^]*Twin town/);
    assert.match(page("topics/sea/fishing"), /Herring quota/);
    const names = readdirSync(output, { recursive: true, encoding: "utf8" });
    assert.deepEqual(
      names.filter((name) => /blocks|--for--/.test(name)),
      [],
    );
    assert.doesNotMatch(readFileSync(join(output, "sitemap.xml"), "utf8"), /blocks|--for--/);
    assert.equal(page("locations").match(/class="teaser"/g).length, 1);
  });

  it("is made just the same with no git on the PATH", async () => {
    const folder = scratchFolder();
    const script = `require("./src/samples/demo/demo").demo(process.argv[1])`;
    execFileSync(process.execPath, ["-r", "tsx", "-e", script, folder], { env: { ...process.env, PATH: "" } });
    git(folder, "fsck", "--strict");
    assert.equal(git(folder, "status", "--porcelain"), "");
    const story = (root) => git(root, "log", "--all", "--date-order", "--format=%ae %B");
    assert.equal(story(folder), story(made.folder));
  });

  it("refuses a folder that is not empty, and a file, and leaves them alone", async () => {
    const folder = scratchFolder();
    writeFiles(folder, { "notes.txt": "Mine" });
    await assert.rejects(demo(folder), { code: "already-exists" });
    await assert.rejects(demo(join(folder, "notes.txt")), { code: "already-exists" });
    assert.deepEqual(readdirSync(folder), ["notes.txt"]);
  });
});
