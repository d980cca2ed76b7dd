import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { remove } from "../../../src/desk/items/remove";
import { save, setFields } from "../../../src/desk/items/save";
import { preview } from "../../../src/desk/preview/preview";
import { png } from "../../support/pictures";
import { BUDGET, FERRY, moveTo } from "../../support/site";
import {
  EDITOR,
  file,
  INTRO,
  OFFICE,
  QUOTE,
  REPORTER,
  setting,
  STRUCTURED,
  structuredSite,
} from "../../support/structured";

const sides = (site, path) =>
  Promise.all((["live", "draft"] as const).map((side) => preview(site.desk, { path, sides: [side] })));

describe("preview", () => {
  it("drafts of a shared item and of a nested component show on the draft side only", async () => {
    const site = await structuredSite();
    await setFields(site.desk, { path: OFFICE, edits: setting("address", "2 New Quay") });
    await setFields(site.desk, { path: QUOTE, edits: setting("text", "Second quote") });
    const [live, draft] = await sides(site, EDITOR);
    assert.match(live, /1 Old Road.*Hello.*First quote/s);
    assert.doesNotMatch(live, /New Quay|Second quote/);
    assert.match(draft, /2 New Quay.*Hello.*Second quote/s);
    assert.doesNotMatch(draft, /Old Road|First quote/);
  });

  it("cycles end, and missing targets and paths out of the repository are named", async () => {
    const site = await structuredSite({
      config: STRUCTURED.replace("      office:", "      see: { type: reference, to: bio, multiple: true }\n$&"),
      files: {
        [EDITOR]: file({ title: "Editor", see: [REPORTER, "content/bios/gone.md", "../out.md"], blocks: [INTRO] }),
        [REPORTER]: file({ title: "Reporter", see: [EDITOR] }),
        [QUOTE]: file({ text: "Round", blocks: [INTRO] }),
      },
    });
    const [live] = await sides(site, EDITOR);
    assert.match(live, /Shown above: Editor.*Missing item: \S+gone.*Missing item: \.\.\/out.*Round.*Shown above/s);
  });

  it("users' text stays text, and pictures come from git alone", async () => {
    const site = await structuredSite({ files: { "static/my logo.png": png() } });
    const tag = '"><script>alert(1)</script>';
    const body = `${tag}\n\n[a](command:x) ![${tag}](/my%20logo.png) ![](https://example.org/a.png) ![](no.png)`;
    await save(site.desk, { path: BUDGET, content: file({ title: tag, [tag]: tag }, body) });
    const [, draft] = await sides(site, BUDGET);
    assert.doesNotMatch(draft, /<script|href=/);
    assert.deepEqual(draft.match(/(?<= src=")[^"]*/g), [`data:image/png;base64,${png().toString("base64")}`]);
    assert.match(draft, /not loaded: https.*Missing picture: no\.png/s);
  });

  it("a side without the item says why", async () => {
    const site = await structuredSite();
    const { path } = await create(site.desk, { type: "bio", title: "Intern" });
    assert.match((await sides(site, path))[0], /Never published/);
    await remove(site.desk, { path: BUDGET });
    assert.match((await sides(site, BUDGET))[1], /To be deleted/);
    await moveTo(site.desk, FERRY, "archived");
    assert.match((await sides(site, FERRY)).join(), /Not on the site.*Archived.*Middle/s);
  });
});
