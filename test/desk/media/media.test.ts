import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { save } from "../../../src/desk/items/save";
import { listAssets } from "../../../src/desk/media/assets";
import { attach, MAX_MEDIA_BYTES } from "../../../src/desk/media/attach";
import { preview } from "../../../src/desk/preview/preview";
import { propose } from "../../../src/desk/setup/propose";
import { commitFiles, makeRepository, scratchFolder, writeFiles } from "../../support/git";
import { png } from "../../support/pictures";
import {
  ABOUT,
  assertRefused,
  BUDGET,
  cli,
  FERRY,
  makeSite,
  moveTo,
  onBranch,
  openDesk,
  page,
} from "../../support/site";
import { EDITOR, file, lastChanged, QUOTE, STRUCTURED, structuredSite } from "../../support/structured";

const PICTURE = png();
const onDisk = (site, path) => existsSync(join(site.folder, path)) && readFileSync(join(site.folder, path));
const adding = (site, path, more = {}) => attach(site.desk, { path, name: "Quay Side.PNG", content: PICTURE, ...more });
const assets = async (site) => listAssets(await site.desk.catalog.snapshot());

async function illustrate(site, path) {
  const attached = await adding(site, path);
  await save(site.desk, { path, content: page("Illustrated", `![Quay](${attached.link})\n`) });
  return attached;
}

describe("media", () => {
  for (const engine of ["system", "embedded"]) {
    it(`an image added to a draft is not on the live branch until the draft is, and arrives whole (${engine})`, async () => {
      const site = await structuredSite({ engine, files: { ".gitattributes": "* text=auto\n" } });
      const live = site.git("rev-parse", "main");
      const { file, link } = await illustrate(site, BUDGET);
      assert.match(link, /^\/media\/quay-side-[0-9a-f]{10}\.png$/);
      await save(site.desk, { path: FERRY, content: page("Ferry times") });
      assert.equal(site.git("rev-parse", "main"), live);
      await moveTo(site.desk, FERRY, "published");
      assert.equal(onDisk(site, file), false);

      await moveTo(site.desk, BUDGET, "published");
      assert.deepEqual(lastChanged(site), [BUDGET, file]);
      assert.deepEqual(onDisk(site, file), PICTURE);
    });
  }

  it("a picture whose link was never written, or was taken out again, is not published", async () => {
    const site = await structuredSite();
    await illustrate(site, BUDGET);
    await adding(site, BUDGET, { content: png(9) });
    await save(site.desk, { path: BUDGET, content: page("No pictures") });
    await moveTo(site.desk, BUDGET, "published");
    assert.deepEqual(lastChanged(site), [BUDGET]);
  });

  it("a picture in a component goes live with the host", async () => {
    const site = await structuredSite();
    const { file, item } = await illustrate(site, QUOTE);
    assert.equal(item.path, EDITOR);
    await moveTo(site.desk, EDITOR, "published");
    assert.deepEqual(lastChanged(site), [QUOTE, file]);
  });

  it("a picture that two pages share survives the archiving of one, and leaves with the last", async () => {
    const site = await structuredSite({ config: STRUCTURED.replace("url: /media", "url: /paper/media") });
    let file;
    for (const path of [BUDGET, FERRY]) {
      ({ file } = await illustrate(site, path));
      await moveTo(site.desk, path, "published");
    }
    await moveTo(site.desk, BUDGET, "archived");
    assert.deepEqual(onDisk(site, file), PICTURE);
    await moveTo(site.desk, FERRY, "archived");
    assert.equal(onDisk(site, file), false);
    await moveTo(site.desk, BUDGET, "published");
    assert.deepEqual(onDisk(site, file), PICTURE);
  });

  it("a draft can't replace a live picture", async () => {
    const site = await structuredSite();
    const { file, link } = await illustrate(site, BUDGET);
    await moveTo(site.desk, BUDGET, "published");
    assert.notEqual((await adding(site, ABOUT, { content: png(9) })).file, file);
    const files = { [file]: png(9), [FERRY]: page("Ferry", `![](${link})`) };
    onBranch(site, `drafts/${FERRY}`, () => commitFiles(site.folder, files));
    await assertRefused(site, () => moveTo(site.desk, FERRY, "published"), "foreign-changes", /replaces/);
  });

  it("without a media folder a bundle takes the file, and any other page is told which setting to add", async () => {
    const bundle = "content/news/fair/index.md";
    const site = await makeSite({ files: { [bundle]: page("Fair") } });
    await assertRefused(site, () => adding(site, BUDGET), "invalid-config", /media: \{ folder/);
    const { file, link } = await illustrate(site, bundle);
    assert.equal(file, `content/news/fair/${link}`);
    await moveTo(site.desk, bundle, "published");
    assert.deepEqual(lastChanged(site), [bundle, file]);
  });

  it("a script, an empty or oversized file, a field of another type and a stranger's attachment are refused", async () => {
    const site = await structuredSite({
      people: "roles: { admin: { can: ['*'] } }\npeople: { admin@example.org: { roles: [admin] } }",
    });
    await assertRefused(site, () => adding(site, BUDGET, { name: "run.js" }), "usage");
    await assertRefused(site, () => adding(site, BUDGET, { content: Buffer.alloc(0) }), "usage");
    const content = Buffer.alloc(MAX_MEDIA_BYTES + 1);
    await assertRefused(site, () => adding(site, BUDGET, { content }), "too-large", /50 MB/);
    await assertRefused(site, () => adding(site, EDITOR, { field: ["office"] }), "usage", /not an image/);
    await assertRefused(site, () => adding({ desk: site.reporter }, BUDGET), "not-permitted");
    assert.match((await adding(site, BUDGET, { name: "../../写真.png" })).file, /^static\/media\/[\w-]+\.png$/);
  });

  it("the list of files tells live uses from draft ones and orphans", async () => {
    const files = { "static/logo.png": png(1), "static/old.pdf": "%PDF", [ABOUT]: page("About", "![](/logo.png)") };
    const site = await structuredSite({ files });
    const { file } = await illustrate(site, BUDGET);
    const paths = (items) => items.map(({ path }) => path);
    assert.deepEqual(
      (await assets(site)).map((one) => [
        one.path,
        one.size,
        one.place,
        paths(one.liveUses),
        paths(one.draftUses),
        one.orphan,
      ]),
      [
        ["static/logo.png", png(1).length, "live", [ABOUT], [], false],
        [file, PICTURE.length, "draft", [], [BUDGET], false],
        ["static/old.pdf", 4, "live", [], [], true],
      ],
    );
  });

  it("the command line attaches to a field, lists the file and previews it", async () => {
    const config = STRUCTURED.replace(", url: /media", "").replace("      office:", "      photo: { type: image }\n$&");
    const site = await structuredSite({ config, files: { [EDITOR]: file({ title: "Editor" }) } });
    const outside = scratchFolder();
    writeFiles(outside, { "me.png": PICTURE });
    const { json } = await cli(site.folder, ["attach", EDITOR, join(outside, "me.png"), "--field", "photo", "--json"]);
    assert.equal(json.link, `../../${json.file}`);
    assert.equal((await site.item(EDITOR)).latest.fields.photo, json.link);
    assert.match((await cli(site.folder, ["files"])).stdout, /me-\w+\.png +\d+ B +draft +1 draft use/);
    assert.ok((await cli(site.folder, ["preview", EDITOR])).stdout.includes(PICTURE.toString("base64")));
  });

  it("setting up proposes a media folder that the generator serves", async () => {
    for (const [files, media] of [
      [{ "hugo.toml": 'baseURL = "https://example.org/paper/"' }, { folder: "static/media", url: "/paper/media" }],
      [{ "site/_config.yml": "title: Paper" }, { folder: "site/assets/media", url: "/assets/media" }],
      [{ "astro.config.mjs": "export default {}" }, { folder: "public/media", url: "/media" }],
      [{ "mkdocs.yml": "site_name: Paper" }, { folder: "docs/media" }],
    ]) {
      assert.deepEqual((await propose((await openDesk(makeRepository(files))).repository)).media, media);
    }
  });

  describe("with a filter such as Git LFS", () => {
    const files = { ".gitattributes": "*.png filter=lfs -text\n" };

    it("the draft holds the filter's output, and the preview and the checkout the real bytes", async () => {
      const site = await structuredSite({ files });
      site.git("config", "filter.lfs.clean", "base64");
      site.git("config", "filter.lfs.smudge", "base64 -d");
      // The live branch's attributes count, whatever is checked out.
      writeFiles(site.folder, { ".gitattributes": "" });
      const { file } = await illustrate(site, BUDGET);
      const encoded = PICTURE.toString("base64");
      assert.equal(site.git("show", `drafts/${BUDGET}:${file}`).replace(/\s/g, ""), encoded);
      assert.ok((await preview(site.desk, { path: BUDGET })).includes(`base64,${encoded}"`));
      writeFiles(site.folder, files);
      await moveTo(site.desk, BUDGET, "published");
      assert.deepEqual(onDisk(site, file), PICTURE);
      assert.equal(site.git("status", "--porcelain"), "");
    });

    it("a file that needs the filter is refused where it is missing or fails, and other files are not", async () => {
      const site = await structuredSite({ files });
      await assertRefused(site, () => adding(site, BUDGET), "git-failed", /not set up.*Install git-lfs/);
      site.git("config", "filter.lfs.clean", "false");
      await assertRefused(site, () => adding(site, BUDGET), "git-failed", /Git LFS, which failed/);
      const embedded = { desk: await openDesk(site.folder, "embedded") };
      await assert.rejects(adding(embedded, BUDGET), /filter=lfs/);
      assert.ok((await adding(site, BUDGET, { name: "plan.pdf" })).item.draft);
    });
  });
});
