import fc from "fast-check";
import assert from "node:assert/strict";
import { CopydeskError } from "../../../src/base/errors";
import { addComponent } from "../../../src/desk/components/components";
import { editInline } from "../../../src/desk/components/inline";
import { boundTo } from "../../../src/desk/items/bound";
import { discard } from "../../../src/desk/items/discard";
import { mergeLive } from "../../../src/desk/items/merge";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { revert } from "../../../src/desk/items/revert";
import { save, setFields } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import { attach } from "../../../src/desk/media/attach";
import { unfoldPath } from "../../../src/rules/paths/item-path";
import { PEOPLE } from "../../support/site";
import { INTRO, QUOTE, setting, structuredSite } from "../../support/structured";

/** Every write carries a mark, so that it can be looked for in the live tree. */
const DRAFTING = {
  set: ({ desk, path, mark }) => setFields(desk, { path, edits: setting("title", mark) }),
  component: ({ desk, item, mark, pick }) =>
    setFields(desk, { path: pick(item.latest?.components.found ?? [])?.path ?? QUOTE, edits: setting("text", mark) }),
  add: ({ desk, path, mark }) => addComponent(desk, { path, field: ["blocks"], edits: setting("text", mark) }),
  claim: ({ desk, path, pick }) => setFields(desk, { path, edits: setting("blocks", [pick([INTRO, QUOTE])]) }),
  inline: ({ desk, path, mark, pick }) =>
    editInline(desk, {
      path,
      field: ["office"],
      edits: setting("address", mark),
      scope: pick(["everywhere", "here-only"]),
    }),
  async picture({ desk, site, path, mark }) {
    const { link } = await attach(desk, { path, name: "photo.png", content: Buffer.from(mark) });
    await save(desk, { path, content: `${await site.text(path)}![](${link})\n` });
  },
  submit: ({ desk, path }) => transition(desk, { items: [{ path }], to: "needs_review" }),
  revert: ({ desk, path, first }) => revert(desk, { path, revision: first }),
  discard: ({ desk, path }) => discard(desk, { path }),
  merge: ({ desk, path }) => mergeLive(desk, { path, keep: "draft" }),
  move: ({ desk, path, mark }) => move(desk, { path, to: path.replace(/[^/]+$/, `${mark}.md`) }),
  delete: ({ desk, path, item }) => item.published && remove(desk, { path }),
};

const GOING_LIVE = {
  publish: ({ desk, path }) => transition(desk, { items: [{ path }], to: "published", force: true }),
  takeDown: ({ desk, path }) => transition(desk, { items: [{ path }], to: "archived", live: true, force: true }),
  hotFix: ({ desk, path, mark }) => setFields(desk, { path, edits: setting("note", mark), live: true }),
};

const kinds = [...Object.keys(DRAFTING), ...Object.keys(GOING_LIVE), "inline", "publish", "publish", "publish"];
const operation = fc.record({
  kind: fc.constantFrom(...kinds),
  who: fc.constantFrom("editor", "editor", "reporter"),
  random: fc.nat(999),
});

describe("whatever people do", () => {
  it("the live tree changes only by a permitted action on live content, and only in the files concerned", async () => {
    const people = PEOPLE.replace(
      "create article, edit own article",
      '"create *", "edit any *", "delete any *", revert',
    );
    let liveChanges = 0;
    const property = fc.asyncProperty(fc.array(operation, { minLength: 30, maxLength: 30 }), async (operations) => {
      const site = await structuredSite({ people, engine: "embedded" });
      const first = site.git("rev-parse", "main");
      for (const [step, { kind, who, random }] of operations.entries()) {
        const before = await site.desk.catalog.refresh();
        const pick = (choices) => choices[random % choices.length];
        const items = [...site.desk.catalog.index.items.values()].filter(({ type }) => type.id !== "page");
        const item = items[Math.floor(random / 7) % items.length];
        if (!item) return;
        const group = kind === "publish" ? [item, ...(await boundTo(before, item))] : [item];
        const users = (await before.usage()).usesOf(item.path).map(({ file }) => file);
        const context = { site, desk: site[who], item, path: item.path, mark: `mark${step}x`, pick, first };
        const done = await Promise.resolve({ ...DRAFTING, ...GOING_LIVE }[kind](context)).then(
          () => true,
          (error) => (error instanceof CopydeskError ? false : Promise.reject(error)),
        );
        const after = await site.desk.catalog.snapshot();
        if (after.live.oid === before.live.oid) continue;

        liveChanges++;
        assert.ok(done && kind in GOING_LIVE && who === "editor", `${who}'s ${kind} changed the live branch`);
        assert.equal(after.live.parents[0], before.live.oid);
        const concerned = new Set(group.some(({ draft }) => draft?.moveTo) ? users : []);
        for (const each of group) {
          const drafted = kind === "publish" ? (await before.latestPlacement(each)).paths : [];
          for (const path of [...(await before.placement(before.live, each.path)).paths, ...drafted])
            concerned.add(unfoldPath(path).path);
          if (each !== item && each.draft.moveTo)
            for (const { file } of (await before.usage()).usesOf(each.draft.moveTo)) concerned.add(file);
        }
        const changed = site.git("diff", "--name-only", "--no-renames", "main^", "main").split("\n").filter(Boolean);
        assert.deepEqual(
          changed.filter((path) => !concerned.has(unfoldPath(path).path)),
          [],
        );

        const marksIn = (...args) => new Set(site.git(...args).match(/mark\d+x/g));
        const reviewed = new Set([
          context.mark,
          ...marksIn("log", "-p", "--format=", "-m", "--first-parent", before.live.oid),
        ]);
        for (const { draft } of kind === "publish" ? group : []) {
          if (draft) for (const mark of marksIn("diff", draft.base.oid, draft.tip.oid)) reviewed.add(mark);
        }
        assert.deepEqual(
          [...marksIn("diff", "main^", "main")].filter((mark) => !reviewed.has(mark)),
          [],
        );
      }
      assert.equal(site.git("status", "--porcelain"), "");
    });
    await fc.assert(property, { seed: 44, numRuns: Number(process.env.COPYDESK_RUNS ?? 6), endOnFailure: true });
    assert.ok(liveChanges >= 20, `Only ${liveChanges} operations reached the live branch.`);
  }).timeout(600_000);
});
