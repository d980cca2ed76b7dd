import fc from "fast-check";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { administer } from "../../../src/desk/admin/administer";
import { discard } from "../../../src/desk/items/discard";
import { save } from "../../../src/desk/items/save";
import { checkMoves, columnsOf } from "../../../src/desk/lists/board";
import { csvCell } from "../../../src/desk/lists/export";
import { findItems, query } from "../../../src/desk/lists/query";
import { RowTable } from "../../../src/desk/lists/row-table";
import { removeList, saveList } from "../../../src/desk/lists/saved";
import { news, sectionedSite, story } from "../../support/sections";
import {
  assertRefused,
  BUDGET,
  cli,
  CONFIG,
  FEATURING,
  FERRY,
  makeSite,
  moveTo,
  openDesk,
  page,
} from "../../support/site";

const titles = async (desk, asked) => (await query(desk, { sort: "title", ...asked })).rows.map(({ title }) => title);

describe("lists", () => {
  let site;
  before(async () => {
    const config =
      CONFIG.replace("types:", "vocabularies:\n  tags: { free: true }\ntypes:").replace(
        "  page:",
        "    fields:\n      tags: { type: term, vocabulary: tags, multiple: true }\n  page:",
      ) + "lists:\n  waiting: { state: needs_review }\n  outdated: { state: legal }\n";
    site = await sectionedSite(
      {
        desk: {
          by: "field",
          field: "section",
          roles: ["everyone"],
          children: { culture: { children: { film: {} } }, sport: {} },
        },
      },
      {
        [news("cafe")]: story("film", { title: "Café society 10", tags: ["Paris"] }),
        [news("cup")]: story("sport", { title: "=Cup; @final" }),
      },
      { config },
    );
    const then = site.desk.as({
      identity: { name: "Reporter", email: "Reporter@example.org" },
      time: new Date(2020, 4, 17, 23, 30).getTime() / 1000,
    });
    await save(then, { path: FERRY, content: page("Ferry late"), message: "Add the delay" });
    await moveTo(then, FERRY, "needs_review");
  });

  it("each filter narrows the list, and filters combine", async () => {
    for (const [asked, expected] of [
      [{ text: "SOCIETY cafe" }, ["Café society 10"]],
      [{ type: "page" }, ["About"]],
      [{ state: "Needs review" }, ["Ferry late"]],
      [{ section: "culture" }, ["Café society 10"]],
      [{ term: "paris" }, ["Café society 10"]],
      [{ author: "reporter" }, ["Ferry late"]],
      [{ author: "REPORTER@example.org", type: "page" }, []],
      [{ since: "2020-05-17", until: "2020-05-17" }, ["Ferry late"]],
      [{ until: "2020-05-16" }, []],
      [{ since: "7 days", text: "ferry" }, []],
    ]) {
      assert.deepEqual(await titles(site.desk, asked), expected, JSON.stringify(asked));
    }
  });

  it("an answer has the total and only the rows of its window", async () => {
    const { total, rows } = await query(site.desk, { sort: "-title" }, { offset: 1, count: 2 });
    assert.deepEqual([total, ...rows.map(({ title }) => title)], [5, "Café society 10", "Budget"]);
    assert.equal((await query(site.desk, {}, { offset: 900, count: 2 })).offset, 3);
  });

  it("a date, order, person or state that doesn't exist is an error, not an empty list", async () => {
    for (const asked of [
      { since: "2026-02-30" },
      { until: "soon" },
      { sort: "size" },
      { author: "Nobody" },
      { state: "x" },
    ]) {
      await assert.rejects(query(site.desk, asked), { code: "usage", message: new RegExp(Object.values(asked)[0]) });
    }
  });

  it("finding by title puts drafts first", async () => {
    const { rules } = await site.desk.catalog.refresh();
    const found = findItems(site.desk.catalog, rules, "news", () => true, 2);
    assert.deepEqual([found[0].path, found[1].path, found.length], [FERRY, BUDGET, 2]);
  });

  it("the command line prints saved lists, revisions and CSV", async () => {
    const [saved, revisions, csv, outdated] = await Promise.all([
      cli(site.folder, ["list", "--saved", "Waiting", "--json"]),
      cli(site.folder, ["list", "--revisions", "--text", "delay", "--sort", "-date", "--json"]),
      cli(site.folder, ["list", "--csv", "--section", "sport"]),
      cli(site.folder, ["list", "--saved", "outdated"]),
    ]);
    assert.deepEqual([saved.json.length, saved.json[0].path], [1, FERRY]);
    assert.deepEqual([revisions.json.length, revisions.json[0].message], [1, "Add the delay"]);
    assert.match(csv.stdout, /^"path","type","title".*\r\n"content\/news\/cup.md","article","'=Cup;' @final",.*\r\n$/);
    assert.deepEqual([outdated.status, /no state "legal"/.test(outdated.stderr)], [2, true]);
  });

  it("lists that follow changes say what a fresh reading says", async () => {
    const { desk, reporter, editor, folder } = await makeSite({ people: true });
    const answers = async (desk) => {
      const rows = [...(await query(desk, { sort: "title" })).rows, ...(await query(desk, { revisions: true })).rows];
      return rows.map(({ key, title, state, author, authors, time }) => [key, title, state.id, author, authors, time]);
    };
    await answers(desk);
    for (const step of [
      () => save(editor, { path: BUDGET, content: page("Zoning") }),
      () => save(editor, { path: FERRY, content: page("A ferry") }),
      () => moveTo(editor, BUDGET, "published"),
      () => discard(editor, { path: FERRY }),
    ]) {
      await step();
      assert.deepEqual(await answers(desk), await answers(await openDesk(folder)));
    }
    const { rows } = await query(reporter, { revisions: true, author: "Editor", sort: "state" });
    assert.deepEqual(
      rows.map(({ title, state }) => `${title}: ${state.id}`),
      ["Zoning: draft", "Zoning: published"],
    );
  });

  it("a table stays in order through any changes", () => {
    const change = fc.record({ key: fc.constantFrom(..."abcdefg"), time: fc.option(fc.nat(3)) });
    const property = fc.property(fc.array(change), (changes) => {
      const [table, model] = [new RowTable(), new Map()];
      for (const { key, time } of changes) {
        if (time === null) table.remove(key);
        else table.put({ key, time, authors: [], sections: [], terms: [] } as never);
        model.set(key, time);
        const expected = [...model].flatMap(([key, time]) => (time === null ? [] : `${time}${key}`)).sort();
        assert.deepEqual(
          table.select([], "date").map(({ key, time }) => `${time}${key}`),
          expected,
        );
      }
    });
    fc.assert(property, { seed: 5 });
  });

  it("searching many rows finds what looking at each finds, also after some have changed", () => {
    const [table, texts] = [new RowTable(), new Map()];
    const samples = fc.sample(fc.string({ unit: fc.constantFrom(..."abcd \n") }), { seed: 5, numRuns: 900 });
    for (const batch of [samples.slice(0, 600), samples.slice(600)]) {
      batch.forEach((text, time) => {
        table.put({ key: String(time), time, text, authors: [], sections: [], terms: [] } as never);
        texts.set(time, text);
      });
      for (const words of [["a"], ["ab", "d"], ["abc", "b"], ["x"]]) {
        const expected = [...texts.values()].filter((text) => words.every((word) => text.includes(word)));
        assert.deepEqual(
          table
            .select(
              words.map((word) => ({ word })),
              "date",
            )
            .map(({ text }) => text),
          expected,
        );
      }
    }
  });

  it("no CSV cell can begin a formula, even where semicolons divide cells", () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@＝ \t\r\n";,a') });
    const property = fc.property(text, (typed) => {
      const read = csvCell(typed).slice(1, -1).replaceAll('""', '"');
      assert.equal(read.replaceAll("'", ""), typed);
      for (const cell of read.split(/[;\r\n]/)) assert.doesNotMatch(cell, /^[\s"]*[=+\-@＝]/);
    });
    fc.assert(property, { seed: 5 });
  });

  it("an administrator saves, changes and removes a list, and the file is then as it was", async () => {
    const site = await makeSite({ people: true });
    await assertRefused(site, administer(site.editor, saveList("Late news", { text: "late" })), "not-permitted");
    await administer(site.desk, saveList("Late news", { text: "late" }));
    await administer(site.desk, saveList("late news", { since: "2026-01-01" }));
    const { lists } = (await site.desk.catalog.snapshot()).rules;
    assert.deepEqual(lists, [{ id: "late_news", label: "Late news", query: { since: "2026-01-01" } }]);
    await administer(site.desk, removeList("Late news"));
    assert.equal(readFileSync(join(site.folder, ".copydesk/config.yml"), "utf8"), CONFIG);
  });

  it("the board has a column for a custom state, and says why a card can't go there", async () => {
    const { reporter, editor, item } = await makeSite({ people: true, workflows: FEATURING });
    const context = await reporter.begin();
    const columns = columnsOf(context.rules, (await query(reporter)).rows);
    assert.deepEqual(
      columns.map(({ state, rows }) => `${state.id} ${rows.length}`),
      ["draft 0", "needs_review 0", "published 3", "featured 0", "archived 0"],
    );
    const { featured } = await checkMoves(context, await item(BUDGET), columns);
    assert.deepEqual([featured.allowed, /Reporter/.test(featured.words)], [false, true], featured.words);
    const verdicts = await checkMoves(await editor.begin(), await item(BUDGET), columns);
    assert.deepEqual(verdicts.featured, { allowed: true, words: "Feature" });
  });
});
