import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { build } from "../../../src/desk/build/build";
import { save } from "../../../src/desk/items/save";
import { BREAKS_HUGO, builtSite, HUGO_FILES } from "../../support/built-site";
import { commitFiles, makeRepository, scratchFolder, writeFiles } from "../../support/git";
import { BUDGET, FERRY, page } from "../../support/site";

const budgetIn = (out) => readFileSync(join(out, "news/budget/index.html"), "utf8");

describe("building", () => {
  it("builds the live site with the named drafts only, once, in a private folder, and leaves the checkout alone", async () => {
    const site = await builtSite();
    await save(site.desk, { path: BUDGET, content: page("Budget", "Drafted.\n") });
    await save(site.desk, { path: FERRY, content: page("Ferry", "Secret.\n") });
    const [result] = await Promise.all([1, 2].map(() => build(site.desk, { paths: [BUDGET] })));
    assert.match(budgetIn(result.out), /Drafted/);
    assert.doesNotMatch(readFileSync(join(result.out, "news/ferry/index.html"), "utf8"), /Secret/);
    assert.equal(statSync(dirname(dirname(result.out))).mode & 0o077, 0);

    const out = join(scratchFolder(), "new folder");
    assert.deepEqual(await build(site.desk, { paths: [BUDGET], out }), { ok: true, out, problems: [] });
    assert.match(budgetIn(out), /Drafted/);
    await assert.rejects(build(site.desk, { out }), { code: "already-exists" });
    assert.equal(site.runs(), 1);
    assert.equal(site.git("status", "--porcelain", "--ignored"), "");
  });

  it("names the file and line of a failure", async () => {
    const site = await builtSite();
    await save(site.desk, { path: BUDGET, content: BREAKS_HUGO });
    const { ok, out, problems } = await build(site.desk, { paths: [BUDGET] });
    assert.deepEqual([ok, out, problems[0].path, problems[0].line], [false, null, BUDGET, 6]);
    assert.match(problems[0].message, /^failed to render shortcode "half": error calling int/);
  });

  for (const [where, command, files] of [
    ["the usual folder", "hugo --minify", {}],
    ["a folder of its own choice, which has been committed", "hugo -d docs", { "docs/index.html": "Old" }],
  ] as const) {
    it(`finds what a command without a placeholder writes to ${where}`, async () => {
      const site = await builtSite({ command, files: { ...files, "static/index.html": "Not the site" } });
      assert.match(budgetIn((await build(site.desk)).out), /Middle/);
    });
  }

  it("has the checkout's packages, submodules and history, and keeps caches out of the checkout", async () => {
    const command = "mkdir -p node_modules/.cache && touch node_modules/.cache/new && make-site";
    const site = await builtSite({ command, files: { ".gitignore": "node_modules\n" } });
    const theme = makeRepository({ "layouts/news/single.html": "Themed {{ .GitInfo.Subject }}" });
    site.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", theme, "themes/paper");
    commitFiles(site.folder, { "hugo.toml": `theme = "paper"\nenableGitInfo = true\n${HUGO_FILES["hugo.toml"]}` });
    writeFiles(site.folder, {
      "themes/paper/layouts/news/single.html": "Uncommitted",
      "node_modules/.bin/make-site": "#!/bin/sh\nexec hugo\n",
      "node_modules/.cache/old": "",
    });
    spawnSync("chmod", ["+x", join(site.folder, "node_modules/.bin/make-site")]);
    const { out, problems } = await build(site.desk);
    assert.deepEqual(problems, []);
    assert.equal(budgetIn(out), "Themed Start the site");
    assert.deepEqual(readdirSync(join(site.folder, "node_modules/.cache")), ["old"]);
  });

  it("ends every process of a build that is cancelled or takes too long", async () => {
    const file = join(scratchFolder(), "pid");
    const command = `(sleep 600 & echo $! > ${file}.new; mv ${file}.new ${file}; wait) & wait`;
    const hasEnded = async () => {
      const state = () => spawnSync("ps", ["-o", "stat=", "-p", readFileSync(file, "utf8").trim()]).stdout.toString();
      while (/^[^Z]/.test(state())) await setTimeout(20);
    };
    const controller = new AbortController();
    const cancelled = build((await builtSite({ command })).desk, { signal: controller.signal });
    while (!existsSync(file)) await setTimeout(20);
    controller.abort();
    await assert.rejects(cancelled, { code: "cancelled" });
    await hasEnded();

    const { problems } = await build((await builtSite({ command, settings: { timeout: 1 } })).desk);
    assert.match(problems[0].message, /stopped after 1 second/);
    await hasEnded();
  });

  it("keeps only the last dozen builds", async () => {
    const site = await builtSite({ command: "mkdir {out} && cp content/news/budget.md {out}" });
    const outs = [];
    for (let count = 0; count < 13; count++) {
      await save(site.desk, { path: BUDGET, content: page("Budget", `${count}\n`) });
      outs.push((await build(site.desk, { paths: [BUDGET] })).out);
    }
    assert.deepEqual([existsSync(outs[0]), existsSync(outs[12])], [false, true]);
  });
});
