import assert from "node:assert/strict";
import { stringify } from "yaml";
import { personFor } from "../../src/rules/model/people";
import { breadcrumbOf, effective, grantFor, topSectionsOf } from "../../src/rules/model/section";
import { ME, ruleBook } from "../support/rules";

const CAN = ["create *", "edit any *", "delete any *", "transition *", "unpublish"];
const MINE = { editors: [ME] };
const OUTSIDE = "outside-section";

const placed = (section?) => ({ path: "news/a.md", fields: { section } });
const saved = (section?) => ({ ...placed(section), checked: true });
const committed = (section?) => ({ ...placed(section), checked: false });
const live = (section, ...drafts) => ({ live: placed(section), drafts });
const unpublished = (...drafts) => ({ drafts });

/** The person holds culture, with film below it, and not sport. Gives the code of the refusal, or "allowed". */
function asking(scheme = {}, can = CAN) {
  const children = { culture: { ...MINE, children: { film: null } }, sport: null };
  const book = ruleBook({ "sections.yml": stringify({ desk: { children, ...scheme } }) });
  const ask = (standing, action = {}) => {
    const { allowed, refusal } = book.ask(can, { kind: "save", ...action }, { standing });
    return allowed ? "allowed" : refusal.code;
  };
  return Object.assign(ask, book);
}

describe("access by section", () => {
  it("is given by a grant on the section or above it, and by any one of several sections", () => {
    const ask = asking({ multiple: true });
    assert.deepEqual(
      ["culture", "film", "sport", ["sport", "film"]].map((section) => ask(live(section))),
      ["allowed", "allowed", OUTSIDE, "allowed"],
    );
  });

  it("is given under any one of a person's addresses, and not to someone who has none", () => {
    const { rules, holding } = asking();
    const [film] = rules.schemes[0].named("film").sections;
    const grant = (...addresses) => grantFor({ ...holding([]), addresses }, film)?.section.id;
    assert.deepEqual([grant("desk@example.org", ME), grant()], ["culture", undefined]);
  });

  it("to an item without a section is open until denyUnassigned closes it", () => {
    for (const standing of [live(undefined), unpublished()]) {
      assert.equal(asking()(standing), "allowed");
      assert.equal(asking({ denyUnassigned: true })(standing), OUTSIDE);
    }
  });

  it("to a live item with an unknown section takes the root", () => {
    assert.equal(asking()(live("weather")), OUTSIDE);
    assert.equal(asking(MINE)(live("weather")), "allowed");
  });

  it("is not asked of a type that the scheme leaves out, nor of someone who may bypass sections", () => {
    assert.equal(asking({ types: ["page"] })(live("sport")), "allowed");
    assert.equal(asking({}, [...CAN, "bypass sections"])(live("sport")), "allowed");
  });

  it("takes a section on each side while a draft moves a live item", () => {
    const ask = asking({ multiple: true });
    assert.equal(ask(live("culture", saved("film"))), "allowed");
    assert.equal(ask(live("culture", saved("sport"))), OUTSIDE);
    assert.equal(ask(live("sport", saved("culture"))), OUTSIDE);
    assert.equal(ask(live(["culture", "sport"], saved("sport"))), OUTSIDE);
  });

  it("is changed for nobody by a draft that clears the section", () => {
    const ask = asking();
    assert.equal(ask(live("sport", saved())), OUTSIDE);
    assert.equal(ask(live("culture", saved())), "allowed");
    assert.equal(ask(live("culture", saved(), saved("sport"))), OUTSIDE);
    assert.equal(ask(unpublished(saved(), saved("sport"))), OUTSIDE);
  });

  it("to a new item follows a move made with Copydesk, and is not gained with plain git", () => {
    const ask = asking();
    assert.equal(ask(unpublished(saved("culture"), saved("sport"))), "allowed");
    assert.equal(ask(unpublished(committed("culture"), saved("sport"))), OUTSIDE);
    assert.equal(ask(unpublished(committed("culture"), committed("sport"), committed())), OUTSIDE);
    assert.equal(ask(unpublished(committed("culture"), saved(), saved("sport"))), OUTSIDE);
    assert.equal(ask(unpublished(committed("weather"))), OUTSIDE);
  });

  it("to the live text goes by the live section, wherever a draft would move it", () => {
    const ask = asking();
    for (const kind of ["hot-fix", "take-down"]) {
      assert.equal(ask(live("culture", saved("sport")), { kind, to: "archived" }), "allowed");
      assert.equal(ask(live("sport", saved("culture")), { kind, to: "archived" }), OUTSIDE);
    }
  });

  it("passes from a disabled section to its parent, and lists a person's topmost sections", () => {
    const off = { ...MINE, enabled: false };
    const ask = asking({
      children: { culture: { ...MINE, children: { film: MINE } }, sport: { children: { golf: off } } },
    });
    const [scheme] = ask.rules.schemes;
    const [film, golf] = ["film", "golf"].map((name) => scheme.named(name).sections[0]);
    assert.equal(ask(live("golf")), OUTSIDE);
    assert.deepEqual([film, golf, scheme.root].map(effective).map(breadcrumbOf), ["Culture › Film", "Sport", "Desk"]);
    assert.deepEqual(topSectionsOf(scheme, personFor(ask.rules.people, ME)).map(breadcrumbOf), ["Culture"]);
  });
});

describe("placing an item", () => {
  const create = (ask, section?) => ask(undefined, { kind: "create", placing: placed(section) });

  it("that is new takes its section, and someone with no section can create only an uncovered type", () => {
    assert.deepEqual([create(asking(), "film"), create(asking(), "sport")], ["allowed", OUTSIDE]);
    assert.equal(create(asking({ children: { sport: null } })), OUTSIDE);
    assert.equal(create(asking({ children: { sport: null }, types: ["page"] })), "allowed");
  });

  it("takes every section that it enters or leaves, and none that it keeps", () => {
    const ask = asking({ multiple: true });
    const move = (from, to) => ask(live(from), { placing: placed(to) });
    assert.equal(move(["culture", "sport"], ["film", "sport"]), "allowed");
    assert.equal(move(["culture"], ["culture", "sport"]), OUTSIDE);
    assert.equal(move(["culture", "sport"], ["culture"]), OUTSIDE);
  });

  it("in no section is refused under denyUnassigned", () => {
    const [open, closed] = [asking(), asking({ denyUnassigned: true })];
    assert.deepEqual([create(open), create(closed), create(closed, "film")], ["allowed", OUTSIDE, "allowed"]);
    assert.deepEqual(
      [open, closed].map((ask) => ask(live("culture"), { placing: placed() })),
      ["allowed", OUTSIDE],
    );
  });

  it("in an unknown section is invalid, unless the text came with it", () => {
    const ask = asking();
    const placing = placed("weather");
    assert.equal(create(ask, "weather"), "invalid-content");
    assert.equal(ask(live("culture"), { placing }), "invalid-content");
    assert.equal(ask(live("culture", committed("weather")), { placing }), "allowed");
    assert.equal(asking(MINE)(live("weather"), { placing }), "allowed");
  });

  it("under another type is judged as a new item of that type", () => {
    const move = (ask, section) => ask(live(section), { kind: "move", toType: ask.page, placing: placed(section) });
    assert.equal(move(asking({ types: ["page"] }), "culture"), "allowed");
    assert.equal(move(asking({ types: ["page"] }), "sport"), OUTSIDE);
    assert.equal(move(asking({ types: ["page"], children: { sport: null } }), undefined), OUTSIDE);
  });

  it("is closed where the program that tells its section is not running", () => {
    assert.equal(create(asking({ by: "acme.region" })), OUTSIDE);
  });
});
