import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { aliasStatus, changeAlias } from "../../../src/desk/aliases/change-alias";
import { updateAliases } from "../../../src/desk/aliases/update-aliases";
import { add } from "../../../src/desk/items/create";
import { save, setFields } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import { readRules } from "../../../src/rules/config/read-rules";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { commitFiles, scratchFolder } from "../../support/git";
import { ABOUT, assertRefused, BUDGET, cli, CONFIG, FERRY, makeSite, moveTo, openDesk, page } from "../../support/site";

const NEW = "content/news/new.md";
const configWith = (pattern, more = "") =>
  CONFIG.replace("    create:", `    alias: { pattern: "${pattern}" }\n    create:`) + more;
const at = (title, url) => `---\ntitle: ${title}\nurl: ${url}\n---\nText.\n`;

async function aliased(more = "", files = {}, pattern = "[type]/[title]") {
  const site = await makeSite({
    config: configWith(pattern, more),
    files: { [BUDGET]: at("Budget", "/article/budget"), ...files },
  });
  const publish = async (path) => (await moveTo(site.desk, path, "published")).live!.fields;
  const set = (path, key, value) => setFields(site.desk, { path, edits: [{ path: [key], value }] });
  const start = (path, content) => add(site.desk, { path, content: Buffer.from(content) });
  return { ...site, publish, set, start };
}

describe("URL aliases", () => {
  it("are written when items go live, with suffixes for clashes and no other byte changed", async () => {
    const site = await aliased();
    const paths = [NEW, "content/news/a.md"];
    for (const path of paths) await site.start(path, "---\r\ntitle:  'The Budget' # Hm\r\n---\r\nText.");
    await transition(site.desk, { items: paths.map((path) => ({ path })), to: "published" });
    assert.equal(await site.text(NEW), "---\r\ntitle:  'The Budget' # Hm\r\nurl: /article/budget-1\r\n---\r\nText.");
    assert.equal((await aliasStatus(site.desk, paths[1])).generated, "/article/budget-0");
  });

  it("take tokens from the date, folder, section, fields and terms, and a vocabulary gives its pages theirs", async () => {
    const site = await aliased(
      'vocabularies:\n  topics: { type: page, alias: { pattern: "[vocabulary]/[term]" } }\n  desks: { sections: desk }\n',
      {
        ".copydesk/sections.yml": "desk: { by: field, field: section, children: { arts: { children: { film: {} } } } }",
      },
      "[year]/[month]/[day]/[folder]/[section]/[field:by]/[term:desks]",
    );
    await site.start(NEW, "---\ndate: 2024-03-09T23:30:00-08:00\nsection: Film\nby: [Zoë, Other]\n---\n");
    assert.equal((await site.publish(NEW)).url, "/2024/03/09/news/arts/film/zoe/arts/film");
    await site.start("content/pages/sea.md", page("Open sea"));
    assert.equal((await site.publish("content/pages/sea.md")).url, "/topics/open-sea");
  });

  it("stay by default through a retitle or a text without one, and such a publish reads no other item", async () => {
    const site = await aliased();
    for (const path of [BUDGET, FERRY]) await save(site.desk, { path, content: page("Retitled") });
    const cold = await openDesk(site.folder);
    assert.equal((await moveTo(cold, BUDGET, "published")).live!.fields.url, "/article/budget");
    assert.equal((await moveTo(cold, FERRY, "published")).live!.fields.url, undefined);
    assert.equal(cold.catalog.index.items.size, 0);
  });

  it("follow a retitle only once it is published, with redirects that Hugo builds and that never loop", async () => {
    const site = await aliased("aliases: { onChange: redirect }\n", {
      "hugo.toml": 'baseURL = "/"\n',
      "layouts/_default/single.html": "{{ .Title }}",
    });
    await site.set(BUDGET, "title", "Second");
    assert.equal(await site.text(BUDGET, "default"), at("Budget", "/article/budget"));
    await site.publish(BUDGET);
    await site.set(BUDGET, "title", "Budget");
    assert.deepEqual(await site.publish(BUDGET), {
      title: "Budget",
      url: "/article/budget",
      aliases: ["/article/second"],
    });
    const built = scratchFolder();
    execFileSync("hugo", ["--quiet", "--noBuildLock", "-d", built], { cwd: site.folder });
    assert.equal(readFileSync(join(built, "article/budget/index.html"), "utf8"), "Budget");
    assert.match(readFileSync(join(built, "article/second/index.html"), "utf8"), /url=\/article\/budget/);
    await site.start(NEW, page("Second"));
    assert.equal((await site.publish(NEW)).url, "/article/second-0");
  });

  it("are replaced by the setting, except where set by hand or kept by choice", async () => {
    const site = await aliased("aliases: { onChange: replace }\n", { [FERRY]: at("Ferry", "/boat") });
    for (const path of [BUDGET, FERRY]) await site.set(path, "title", "Second");
    assert.deepEqual(await site.publish(BUDGET), { title: "Second", url: "/article/second" });
    assert.equal((await site.publish(FERRY)).url, "/boat");
    await site.set(BUDGET, "title", "Third");
    await changeAlias(site.desk, { path: BUDGET, old: "keep" });
    assert.equal((await site.publish(BUDGET)).url, "/article/second");
  });

  it("change by choice through a draft, and the _redirects file changes in the commit that publishes it", async () => {
    const site = await aliased("aliases: { redirects: static/_redirects }\n");
    await changeAlias(site.desk, { path: BUDGET, set: "one//two///three" });
    assert.equal(site.git("rev-list", "--count", "main"), "1");
    await site.publish(BUDGET);
    assert.equal(site.git("diff", "--name-only", "main^", "main"), `${BUDGET}\nstatic/_redirects`);
    await changeAlias(site.desk, { path: BUDGET, set: "/four", old: "replace" });
    assert.deepEqual(await site.publish(BUDGET), { title: "Budget", url: "/four" });
    assert.equal(site.git("show", "main:static/_redirects"), "/article/budget /four 301");
    await assertRefused(site, () => changeAlias(site.desk, { path: FERRY, set: "/article/budget" }), "already-exists");
  });

  it("are refused by hand when taken or malformed", async () => {
    const site = await aliased();
    const choose = (set) => () => changeAlias(site.desk, { path: FERRY, set });
    await assertRefused(site, choose("/Pages/About/"), "already-exists", new RegExp(ABOUT));
    for (const bad of ["", "../up", "a b", "https://example.org/"])
      await assertRefused(site, choose(bad), "invalid-content");
    await site.set(FERRY, "url", "/article/budget");
    await assertRefused(site, () => site.publish(FERRY), "already-exists", /taken by content\/news\/budget.md/);
  });

  it("are updated in bulk by drafts, which leave out those set by hand", async () => {
    const site = await aliased("aliases: { redirects: redirect_from }\n");
    await site.start(NEW, page("Ferry"));
    await site.publish(NEW);
    commitFiles(site.folder, {
      ".copydesk/config.yml": configWith("n/[title]", "aliases: { redirects: redirect_from }\n"),
    });
    const refs = site.git("for-each-ref");
    const planned = (await cli(site.folder, ["aliases", "--dry-run", "--json"])).json;
    assert.deepEqual(planned, [
      { path: BUDGET, from: "/article/budget", to: "/n/budget", skipped: "set by hand" },
      { path: FERRY, from: "/news/ferry/", to: "/n/ferry" },
      { path: NEW, from: "/article/ferry", to: "/n/ferry-0" },
    ]);
    assert.equal(site.git("for-each-ref"), refs);
    assert.deepEqual(await updateAliases(site.desk), planned);
    await transition(site.desk, { items: [{ path: NEW }, { path: FERRY }], to: "published" });
    assert.deepEqual((await site.item(NEW)).live!.fields, {
      title: "Ferry",
      url: "/n/ferry-0",
      redirect_from: ["/article/ferry"],
    });
    assert.match((await cli(site.folder, ["alias", BUDGET, "--redirect"])).stdout, /\/n\/budget, with a redirect from/);
  });

  it("with an unknown token are a fault of the configuration, at its line", () => {
    const { problems } = readRules({ "config.yml": configWith("[titel]"), "workflows.yml": DEFAULT_WORKFLOWS });
    assert.match(`${problems![0].line} ${problems![0].message}`, /^6 \[titel\] is not a token/);
  });
});
