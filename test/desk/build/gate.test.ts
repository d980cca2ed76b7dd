import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { build, codeToAgree } from "../../../src/desk/build/build";
import { previewBulk } from "../../../src/desk/bulk/preview";
import { save } from "../../../src/desk/items/save";
import { addToRelease } from "../../../src/desk/releases/change-release";
import { publishRelease } from "../../../src/desk/releases/publishing";
import { sync } from "../../../src/desk/sync/sync";
import { BREAKS_HUGO, builtSite, configWith, HUGO_FILES } from "../../support/built-site";
import { commitFiles, git, makeRepository, scratchFolder, signIn, writeFiles } from "../../support/git";
import { assertRefused, BUDGET, cli, FERRY, moveTo, openDesk, page } from "../../support/site";

async function publish(desk, path, content) {
  await save(desk, { path, content });
  return moveTo(desk, path, "published");
}

function serverFor(site) {
  const server = scratchFolder();
  git(server, "clone", "-q", "--bare", site.folder, ".");
  site.git("remote", "add", "origin", server);
  site.git("fetch", "-q", "origin");
  site.git("branch", "-q", "--set-upstream-to", "origin/main");
  return server;
}

describe("the build before a publish", () => {
  it("refuses a transition, a release and a hot-fix that would break the site, naming the item and line", async () => {
    const site = await builtSite();
    await save(site.desk, { path: BUDGET, content: BREAKS_HUGO });
    await addToRelease(site.desk, { name: "Spring", items: [{ path: BUDGET }] });
    for (const action of [
      () => moveTo(site.desk, BUDGET, "published"),
      () => publishRelease(site.desk, { name: "Spring" }),
      () => save(site.desk, { path: BUDGET, content: BREAKS_HUGO, live: true }),
    ])
      await assertRefused(site, action, "build-failed", /content\/news\/budget\.md.*Line 6: .*half/);
    assert.equal(site.runs(), 2, "the broken tree and the live one, each once");
    await publish(site.desk, BUDGET, page("Budget", "{{< half 4 >}}\n"));
    assert.deepEqual(
      site.results.map(({ built }) => built),
      [true],
    );
  });

  it("gives the line that the draft has, though the live page has grown since", async () => {
    const site = await builtSite();
    await save(site.desk, { path: BUDGET, content: page("Budget", 'First.\n\nMiddle.\n\n{{< half "x" >}}\n') });
    commitFiles(site.folder, { [BUDGET]: page("Budget", "New.\n\nFirst.\n\nMiddle.\n\nLast.\n") });
    const { details } = await moveTo(site.desk, BUDGET, "published").catch((error) => error);
    assert.deepEqual([details.path, details.line], [BUDGET, 8]);
  });

  for (const [when, options, reason] of [
    ["the live site is broken already", { files: { [FERRY]: BREAKS_HUGO } }, /without this change either.*ferry\.md/],
    ["the generator is not installed", { command: "no-such-generator" }, /not installed.*no-such-generator/],
    ["no command is set", { settings: { build: undefined }, trusted: false }, /names no build command/],
  ] as const) {
    it(`lets a publish through, and says why it was not built, when ${when}`, async () => {
      const site = await builtSite(options);
      assert.ok((await publish(site.desk, BUDGET, page("Budget", "New.\n"))).published);
      assert.equal(site.results[0].built, false);
      assert.match(site.results[0].notBuiltBecause, reason);
    });
  }

  it("blames no publish for a generator that has stopped working since the live site was built", async () => {
    const outage = join(scratchFolder(), "outage");
    const site = await builtSite({ command: `test ! -e ${outage} && hugo` });
    assert.ok((await build(site.desk)).ok);
    writeFiles("/", { [outage]: "" });
    await publish(site.desk, BUDGET, page("Budget", "New.\n"));
    assert.equal(site.results[0].built, false);
  });
});

describe("trust", () => {
  it("is needed before anything runs, and is lost by a changed command or a copied folder", async () => {
    const site = await builtSite({ trusted: false });
    await publish(site.desk, BUDGET, BREAKS_HUGO);
    assert.match(site.results[0].notBuiltBecause, /not trusted/);
    await assert.rejects(build(site.desk), { code: "not-trusted" });

    await site.agree();
    const copy = scratchFolder();
    cpSync(site.folder, copy, { recursive: true });
    await assert.rejects(build(await openDesk(copy)), { code: "not-trusted" });

    commitFiles(site.folder, { ".copydesk/config.yml": configWith({ generator: "hugo", build: `${site.build} -D` }) });
    await publish(site.desk, BUDGET, page("Budget", "Mended.\n"));
    assert.match(site.results[1].notBuiltBecause, /has changed/);
    assert.equal(site.runs(), 0);
  });

  it("is never used by a rehearsal, a sync, verify or the hook", async () => {
    const site = await builtSite();
    const server = serverFor(site);
    assert.equal((await cli(server, ["hook", "install"])).status, 0);
    await save(site.desk, { path: BUDGET, content: page("Budget", "New.\n") });
    const chosen = [{ path: BUDGET, expect: (await site.item(BUDGET)).seen }];
    assert.equal((await previewBulk(site.desk, { kind: "transition", to: "published" }, chosen)).accepted.length, 1);
    assert.equal(site.runs(), 0);

    const other = scratchFolder();
    git(other, "clone", "-q", server, ".");
    signIn(other, "editor");
    commitFiles(other, { "static/robots.txt": "" });
    git(other, "push", "-q");
    await moveTo(site.desk, BUDGET, "published");
    await sync(site.desk);
    assert.match(git(server, "show", `main:${BUDGET}`), /New/);
    assert.equal(git(server, "rev-parse", "main"), site.git("rev-parse", "main"));
    assert.equal((await cli(site.folder, ["verify"])).status, 0);
    assert.equal((await cli(server, ["verify", "--build", "--json"])).json.error.code, "usage");
    assert.equal(site.runs(), 1);
  });

  describe("in content that is a program", () => {
    const programs = () => builtSite({ command: "true", settings: { generator: "docusaurus" } });
    const withCode = (code, words = "Words.") => page("Budget", `${words}\n\nIt is {${code}}.\n`);

    it("is asked for someone else's new code, and again when that code changes, but not when words do", async () => {
      const site = await programs();
      const builds = () => build(site.desk, { paths: [BUDGET] });
      await save(site.editor, { path: BUDGET, content: withCode("1 + 1") });
      await assert.rejects(builds, { code: "not-trusted", details: { path: BUDGET, line: 6 } });
      assert.equal(site.runs(), 0);

      const [code] = await codeToAgree(await site.desk.begin(), [BUDGET]);
      assert.deepEqual(code.pieces, [{ line: 6, text: "It is {1 + 1}." }]);
      await site.agree([code.id]);
      await save(site.editor, { path: BUDGET, content: withCode("1 + 1", "Other words.") });
      await builds();
      assert.equal(site.runs(), 1);

      await save(site.editor, { path: BUDGET, content: withCode("2 + 2") });
      await moveTo(site.desk, BUDGET, "published");
      assert.match(site.results[0].notBuiltBecause, /code by someone else/);
      assert.equal(site.runs(), 1);
    });

    it("is not asked for one's own code, unless it came from the server", async () => {
      const site = await programs();
      const other = scratchFolder();
      git(other, "clone", "-q", serverFor(site), ".");
      signIn(other, "admin");
      const there = await openDesk(other);
      await save(there, { path: FERRY, content: withCode("2 + 2") });
      await sync(there);
      await save(site.desk, { path: BUDGET, content: withCode("1 + 1") });
      await sync(site.desk);
      const asked = await codeToAgree(await site.desk.begin(), [BUDGET, FERRY]);
      assert.deepEqual(
        asked.map(({ item }) => item),
        [FERRY],
      );
    });
  });

  it("is given on the command line, after a set-up that writes the usual command and trusts nothing", async () => {
    const folder = makeRepository({ ...HUGO_FILES, [BUDGET]: page("Budget") });
    const run = async (...args) => (await cli(folder, [...args, "--json"])).json;
    assert.equal((await run("init", "--yes")).site.build, "hugo --destination {out}");
    await save(await openDesk(folder), { path: BUDGET, content: BREAKS_HUGO });
    const [{ built, notBuiltBecause }] = await run("transition", BUDGET, "--to", "published");
    assert.deepEqual([built, /copydesk trust/.test(notBuiltBecause)], [false, true]);
    assert.equal((await run("verify", "--build")).error.code, "not-trusted");

    assert.equal((await run("trust")).ok, true);
    const { ok, refusals, problems } = await run("verify", "--build");
    assert.deepEqual([ok, refusals[0].code, problems[0].line], [false, "build-failed", 6]);
    await save(await openDesk(folder), { path: BUDGET, content: page("Budget") });
    assert.ok(existsSync(join((await run("build", BUDGET)).out, "news/budget/index.html")));

    await run("trust", "--revoke");
    assert.match((await cli(folder, ["transition", BUDGET, "--to", "published"])).stdout, /was not built first/);
  });
});
