import fc from "fast-check";
import assert from "node:assert/strict";
import { CopydeskError } from "../../src/base/errors";
import { create } from "../../src/desk/items/create";
import { discard } from "../../src/desk/items/discard";
import { save } from "../../src/desk/items/save";
import { addNote } from "../../src/desk/notes/write-notes";
import { cli, moveTo, page } from "../support/site";
import { makeServer, serveOverHttp } from "../support/team";

/** "8,1000,7" is 8 clones, 1,000 operations and the seed 7. */
const [CLONES, OPERATIONS, SEED] = (process.env.COPYDESK_SIMULATION ?? "3,70,1").split(",").map(Number);
const PARAGRAPHS = 6;
const BODY = Array.from({ length: PARAGRAPHS }, (_, at) => `P${at}:\n`).join("\n");
const KINDS =
  "edit edit edit edit edit sync sync sync sync submit publish publish note hotFix archive discard create".split(" ");

describe("a team on a bad network", () => {
  it(`${CLONES} clones and ${OPERATIONS} operations converge, lose no text, and pass verify and fsck`, async () => {
    const roles = Array.from({ length: CLONES }, (_, at) => `editor${at}`);
    const people = `roles:\n  everyone: { can: ["*"] }\n`;
    const pages = Array.from({ length: CLONES + 2 }, (_, at) => `content/news/p${at}.md`);
    const server = await makeServer({
      hook: true,
      people,
      files: Object.fromEntries(pages.map((path) => [path, page(path, BODY)])),
    });
    let drop;
    const http = await serveOverHttp(server, () => drop);
    const clones = [];
    for (const role of roles) clones.push(await server.clone(role, { url: http.url(role) }));

    const written = new Map();
    const discarded = new Set();
    const told = {};
    const marksIn = (text) => text.match(/m\d+m/g) ?? [];
    const dice = fc.sample(fc.noBias(fc.tuple(...Array(4).fill(fc.nat(9999)))), { seed: SEED, numRuns: OPERATIONS });
    for (const [step, [who, what, which, where]] of dice.entries()) {
      const clone = clones[who % CLONES];
      const { desk } = clone;
      const path = pages[which % pages.length];
      const mark = `m${step}m`;
      const edit = async (live) => {
        // Whoever edits next settles a conflict by keeping both sides.
        const text = (await clone.text(path, live ? "live" : "latest")).replace(/^(<{7} .*|={7}|>{7} .*)\n/gm, "");
        await save(desk, { path, live, content: text.replace(`P${where % PARAGRAPHS}:`, `$& ${mark}`) });
        written.set(mark, path);
      };
      const actions = {
        edit: () => edit(false),
        hotFix: () => edit(true),
        submit: () => moveTo(desk, path, "needs_review"),
        publish: () => moveTo(desk, path, "published"),
        archive: () => moveTo(desk, path, "archived", { live: true }),
        note: () => addNote(desk, { path, text: `Note ${step}` }),
        create: async () =>
          void written.set(mark, (await create(desk, { type: "article", title: `New ${step}`, body: mark })).path),
        async discard() {
          const marks = marksIn(await clone.text(path));
          await discard(desk, { path });
          for (const each of marks) discarded.add(each);
        },
        async sync() {
          drop = [undefined, undefined, undefined, "before", "after"][where % 5];
          for (const { kind } of (await clone.sync()).notices) told[kind] = (told[kind] ?? 0) + 1;
        },
      };
      const kind = KINDS[what % KINDS.length];
      await actions[kind]().catch((error) => {
        const expected = kind === "sync" ? error.code === "unreachable" && drop : error instanceof CopydeskError;
        if (!expected) throw new Error(`Step ${step}, ${kind}: ${error.message}`, { cause: error });
        if (kind === "sync") told.dropped = (told.dropped ?? 0) + 1;
      });
    }

    drop = undefined;
    for (const clone of [...clones, ...clones]) await clone.sync();
    http.close();
    for (const clone of clones) {
      assert.equal(clone.git("for-each-ref", "refs/heads"), server.git("for-each-ref", "refs/heads"));
      assert.equal(clone.git("status", "--porcelain"), "");
      clone.git("fsck", "--strict");
    }
    const lost = [];
    for (const [mark, path] of written) {
      const texts = [await clones[0].text(path), await clones[0].text(path, "live").catch(() => "")];
      if (!discarded.has(mark) && !texts.some((text) => text.includes(mark))) lost.push(`${mark} in ${path}`);
    }
    assert.deepEqual(lost, []);
    assert.ok(written.size > OPERATIONS / 5 && told.dropped > 0);
    server.git("fsck", "--strict");
    const { json } = await cli(server.folder, ["verify", "--json"]);
    assert.deepEqual(json.refusals, []);
    if (process.env.COPYDESK_SIMULATION)
      console.log({ written: written.size, discarded: discarded.size, judged: json.judged, ...told });
  }).timeout(3_600_000);
});
