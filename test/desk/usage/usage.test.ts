import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../../src/desk/check/check";
import { composePublish } from "../../../src/desk/core/compose-publish";
import { create } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { save, setFields } from "../../../src/desk/items/save";
import { transition, unpublish } from "../../../src/desk/items/transition";
import { completionRangeAt, matchingItems } from "../../../src/desk/usage/completion";
import { usage } from "../../../src/desk/usage/usage";
import { assertRefused, cli, moveTo } from "../../support/site";
import {
  EDITOR,
  file,
  INTRO,
  lastChanged,
  OFFICE,
  QUOTE,
  REPORTER,
  STRUCTURED,
  structuredSite,
} from "../../support/structured";

const [GUIDE, ANNEX, MOVED] = ["content/pages/guide.md", "content/locations/annex.md", "content/locations/hq.md"];
const set = (site, path, key, value) => setFields(site.desk, { path, edits: [{ path: [key], value }] });
const write = (site, path, text) => save(site.desk, { path, content: Buffer.from(text) });
const liveBytes = (site, path) => readFileSync(join(site.folder, path));
const publishMove = async (site, path, to) => {
  await move(site.desk, { path, to });
  await moveTo(site.desk, path, "published");
};

describe("usage", () => {
  it("tells live uses from draft ones, for items, components and other files", async () => {
    const site = await structuredSite({
      files: { "static/map.png": "map", [GUIDE]: file({ title: "Guide" }, "![](/map.png)\n") },
    });
    await write(site, GUIDE, file({ title: "Guide" }, "[Visit](/locations/office/)\n"));
    const users = async (path) => (await usage(site.desk, path)).map(({ item, live }) => [item.path, live]);
    assert.deepEqual(await users(QUOTE), [[EDITOR, true]]);
    assert.deepEqual(await users("static/map.png"), [[GUIDE, true]]);
    const { json } = await cli(site.folder, ["usage", OFFICE, "--json"]);
    assert.deepEqual(
      json.map(({ path, live, uses }) => [path, live, uses[0].kind]),
      [
        [EDITOR, true, "field"],
        [REPORTER, true, "field"],
        [GUIDE, false, "link"],
      ],
    );
    await assert.rejects(usage(site.desk, "content/nothing.md"), { code: "not-found" });
    await assert.rejects(usage(site.desk, "../outside.md"), { code: "invalid-path" });
  });

  it("reads no file once the index is warm", async () => {
    const { desk } = await structuredSite();
    await usage(desk, REPORTER);
    const before = desk.catalog.summaries.filesRead;
    const reads = [];
    for (const name of ["readBlob", "readBlobs", "readFile"]) {
      const read = desk.repository[name];
      desk.repository[name] = (...args) => (reads.push(args), read(...args));
    }
    assert.equal((await usage(desk, OFFICE)).length, 2);
    assert.deepEqual([desk.catalog.summaries.filesRead, reads], [before, []]);
  });

  it("refuses a reference to what is missing or not live, and publishes both without the index", async () => {
    const site = await structuredSite();
    await set(site, REPORTER, "office", ANNEX);
    await assertRefused(site, moveTo(site.desk, REPORTER, "published"), "invalid-content", /annex.md, which would not/);
    await create(site.desk, { type: "location", title: "Annex" });
    await set(site, ANNEX, "address", "2 New Road");
    await assert.rejects(moveTo(site.desk, REPORTER, "published"), {
      code: "unpublished-reference",
      message: new RegExp(`copydesk transition ${REPORTER} ${ANNEX} --to published`),
      details: { path: REPORTER, targets: [ANNEX] },
    });
    await transition(site.desk, { items: [{ path: REPORTER }, { path: ANNEX }], to: "published" });
    assert.deepEqual(lastChanged(site), [REPORTER, ANNEX]);
    assert.equal(site.desk.catalog.index.items.size, 0);
  });

  it("checks the references of components too", async () => {
    const config = STRUCTURED.replace("      text: {", "      place: { type: reference, to: location }\n      text: {");
    const site = await structuredSite({ config, files: { [QUOTE]: file({ place: ANNEX }) } });
    await set(site, EDITOR, "title", "Chief");
    await assertRefused(site, moveTo(site.desk, EDITOR, "published"), "invalid-content", /component .*quote.md/);
  });

  it("takes down what live items use only when that is confirmed, or when they leave too", async () => {
    const site = await structuredSite();
    await assertRefused(site, moveTo(site.desk, OFFICE, "archived"), "in-use", /editor.md and .*reporter.md/);
    await assertRefused(site, unpublish(site.desk, { path: OFFICE }), "in-use");
    const all = [OFFICE, EDITOR, REPORTER].map((path) => ({ path }));
    await transition(site.desk, { items: all, to: "archived" });
    await transition(site.desk, { items: all, to: "published" });
    assert.match((await cli(site.folder, ["delete", OFFICE])).stdout, /used by 2 live items/);
    await assertRefused(site, moveTo(site.desk, OFFICE, "published"), "in-use");
    assert.equal((await cli(site.folder, ["transition", OFFICE, "--to", "published", "--force"])).status, 0);
    assert.deepEqual(lastChanged(site), [OFFICE]);
  });

  it("decides by the commit that it builds on, whatever has been published since", async () => {
    const site = await structuredSite();
    const context = await site.desk.begin();
    const item = await context.snapshot.item(OFFICE);
    const step = await context.permit(item, { kind: "transition", to: item.type.workflow.states.get("archived") });
    for (const path of [EDITOR, REPORTER]) {
      await remove(site.desk, { path });
      await moveTo(site.desk, path, "published");
    }
    await assert.rejects(composePublish(context, [{ item, step, files: new Map() }]), {
      details: { path: OFFICE, users: [EDITOR, REPORTER] },
    });
  });

  it("warns of links that lead nowhere, but not of generated pages, and publishes all the same", async () => {
    const site = await structuredSite({ files: { [GUIDE]: file({ title: "Guide" }) } });
    const links = [
      "gone.md",
      "/locations/ofice/",
      "/tags/ferry/",
      "/locations/",
      "/locations/2020/",
      "/locations/index.xml",
    ];
    await write(site, GUIDE, file({ title: "Guide" }, links.map((link) => `[a](${link})\n`).join("")));
    await moveTo(site.desk, GUIDE, "published");
    const found = (await check(site.desk)).filter(({ kind }) => kind === "broken-link");
    assert.deepEqual(
      found.map(({ severity, line }) => [severity, line]),
      [
        ["warning", 4],
        ["warning", 5],
      ],
    );
  });
});

describe("moving an item that others use", () => {
  const links = (name) =>
    [
      `Café [a](../locations/${name}.md#map "Map") [b](/locations/${name}/?x=1) [c](../../locations/${name}/)`,
      `{{< relref "/locations/${name}.md" >}} <a href="/locations/${name}.html">d</a> [e](@/locations/${name}.md)`,
      "`[code](/locations/office/)` [other](/locations/office-two/)",
      `[f]: ../locations/${name}.md`,
    ].join("\r\n");

  it("mends fields and links, in components and offline items too, and changes no other byte", async () => {
    const guide = (name) => Buffer.from(`---\r\ntitle:   Guide\r\n---\r\n${links(name)}`, "latin1");
    const block = (name) => file({ text: "Hello" }, `[a](/locations/${name})\n`);
    const site = await structuredSite({ files: { [GUIDE]: guide("office"), [INTRO]: block("office") } });
    await moveTo(site.desk, REPORTER, "archived");
    await publishMove(site, OFFICE, MOVED);
    const offline = `.copydesk/offline/${REPORTER}.archived`;
    assert.deepEqual(lastChanged(site), [offline, EDITOR, INTRO, MOVED, OFFICE, GUIDE]);
    assert.deepEqual(liveBytes(site, GUIDE), guide("hq"));
    assert.equal(String(liveBytes(site, INTRO)), block("hq"));
    assert.equal(String(liveBytes(site, offline)), file({ title: "Reporter", office: MOVED }));
  });

  it("mends its own relative links and those to its bundle, and leaves links to a URL that stays", async () => {
    const [from, to] = ["content/trip/index.md", "content/old/my trip/index.md"];
    const trip = (up) => file({ title: "Trip", url: "/go/" }, `[a](${up}pages/guide.md) ![](Map.png) [b](gone.md)\n`);
    const guide = (folder) =>
      file({ title: "Guide" }, `[a](/go/) ![](/${folder}/Map.png) [b](../${folder}/index.md)\n`);
    const site = await structuredSite({
      files: { [from]: trip("../"), "content/trip/Map.png": "map", [GUIDE]: guide("trip") },
    });
    await publishMove(site, from, to);
    assert.equal(String(liveBytes(site, to)), trip("../../"));
    assert.equal(String(liveBytes(site, GUIDE)), guide("old/my%20trip"));
  });

  it("lets pending drafts publish, with the links that they rewrote or added following the move", async () => {
    const guide = (name, more = "") => file({ title: "Guide" }, `See [us](../locations/${name}.md).${more}\n`);
    const site = await structuredSite({ files: { [GUIDE]: guide("office") } });
    await write(site, GUIDE, guide("office", " Or [here](/locations/office/)."));
    await set(site, REPORTER, "title", "Senior reporter");
    await publishMove(site, OFFICE, ANNEX);
    await publishMove(site, ANNEX, MOVED);
    assert.equal(String(liveBytes(site, GUIDE)), guide("hq"));
    await transition(site.desk, { items: [{ path: GUIDE }, { path: REPORTER }], to: "published" });
    assert.equal(String(liveBytes(site, GUIDE)), guide("hq", " Or [here](/locations/hq/)."));
    assert.equal(String(liveBytes(site, REPORTER)), file({ title: "Senior reporter", office: MOVED }));
  });
});

describe("choosing an item while typing", () => {
  it("finds the last of thousands, and spells it for the field or the link", async () => {
    const office = await (await structuredSite()).item(OFFICE);
    const bio = (await (await structuredSite()).item(EDITOR)).type;
    const items = Array.from({ length: 5000 }, (_, n) => ({
      ...office,
      title: `Café ${n}`,
      path: `content/locations/l${n}.md`,
    }));
    const complete = (marked) => {
      const [text, at] = [marked.replace("|", ""), marked.indexOf("|")];
      const gap = completionRangeAt(EDITOR, bio, text, at);
      return gap && matchingItems(items, gap, text.slice(gap.start, at)).map(gap.spell);
    };
    assert.deepEqual(complete("---\noffice: cafe 4999|\n---\n"), ["content/locations/l4999.md"]);
    assert.deepEqual(complete('+++\noffice = "4999|"\n+++\n'), ["content/locations/l4999.md"]);
    assert.equal(complete("---\noffice: |\n---\n").length, 50);
    assert.equal(complete("---\ntitle: |\n---\n"), undefined);
    assert.deepEqual(complete("[a](4999|)"), ["/locations/l4999/"]);
    assert.deepEqual(complete("[b](reporter.md) [a](4999|)"), ["../locations/l4999.md"]);
  });
});
