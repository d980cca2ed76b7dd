import assert from "node:assert/strict";
import { list } from "../../src/desk/lists/list";
import { commitFiles, makeRepository } from "../support/git";
import { CONFIG, makeSite, openDesk, PEOPLE } from "../support/site";

describe("the live branch's rules", () => {
  it("a repository without configuration is not set up", async () => {
    await assert.rejects(list(await openDesk(makeRepository())), { code: "not-set-up" });
  });

  it("broken configuration names the file and line, until a commit mends it", async () => {
    const site = await makeSite({ config: CONFIG.replace("create:", "craete:") });
    await assert.rejects(list(site.desk), { code: "invalid-config", message: /^\.copydesk\/config\.yml:6: / });
    commitFiles(site.folder, { ".copydesk/config.yml": CONFIG });
    assert.equal((await list(site.desk)).length, 3);
  });

  it("a people file under a slightly wrong name is refused rather than passed over", async () => {
    const site = await makeSite();
    await list(site.desk);
    commitFiles(site.folder, { ".copydesk/people.yaml": PEOPLE });
    await assert.rejects(list(site.desk), { code: "invalid-config", message: /people\.yaml.*people\.yml/ });
  });

  it("a file in a legacy code page is refused at its first such line", async () => {
    const site = await makeSite({ people: Buffer.from(PEOPLE.replace("name: Editor", "name: Rédaction"), "latin1") });
    await assert.rejects(list(site.desk), {
      code: "invalid-config",
      message: /people\.yml:11: .*Save the file as UTF-8/,
    });
  });

  it("a live branch of any name is found from another branch", async () => {
    const site = await makeSite({ config: CONFIG.replace("main", "site/live") });
    await assert.rejects(list(site.desk), { code: "invalid-config", message: /no local branch/ });
    site.git("branch", "site/live");
    assert.equal((await site.desk.catalog.snapshot()).liveRef, "refs/heads/site/live");
  });

  it("files with a byte-order mark, CRLF or UTF-16 read as plain ones do", async () => {
    const windows = (text, encoding) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, encoding);
    const files = {
      ".copydesk/config.yml": windows(CONFIG, "utf8"),
      ".copydesk/people.yml": windows(PEOPLE, "utf16le"),
    };
    const { rules } = await (await makeSite({ files })).desk.catalog.snapshot();
    assert.deepEqual([[...rules.types.keys()], rules.people.byAddress.size], [["article", "page"], 4]);
  });
});
