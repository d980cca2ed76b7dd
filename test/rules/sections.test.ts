import fc from "fast-check";
import assert from "node:assert/strict";
import { requireRules } from "../../src/rules/config/read-rules";
import { personFor } from "../../src/rules/model/people";
import { decide } from "../../src/rules/workflow/decide";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";

const ME = "me@example.org";
const CONFIG = "format: 1\nlive: main\ntypes:\n  article: { files: '*.md', workflow: editorial }\n";

/** Node 0 is the root; every other node's parent comes before it. */
const worlds = fc
  .array(fc.record({ up: fc.nat(), mine: fc.nat(4), role: fc.nat(5), off: fc.nat(5) }), { minLength: 2, maxLength: 12 })
  .chain((nodes) => {
    const some = fc.uniqueArray(fc.integer({ min: 1, max: nodes.length - 1 }), { maxLength: 3 });
    return fc.record({
      nodes: fc.constant(
        nodes.map(({ up, mine, role, off }, at) => ({
          parent: at ? up % at : -1,
          mine: !mine,
          role: !role,
          off: at > 0 && !off,
        })),
      ),
      hasRole: fc.boolean(),
      mayEdit: fc.nat(6).map(Boolean),
      denyUnassigned: fc.boolean(),
      live: some,
      draft: fc.option(some, { nil: undefined }),
      next: some,
    });
  });

function rulesOf({ nodes, hasRole, mayEdit, denyUnassigned }) {
  const source = (at) => ({
    ...(nodes[at].off && { enabled: false }),
    editors: nodes[at].mine ? [ME] : [],
    roles: nodes[at].role ? ["desk"] : [],
    children: Object.fromEntries(
      nodes.flatMap(({ parent }, child) => (parent === at ? [[`s${child}`, source(child)]] : [])),
    ),
  });
  const people = {
    roles: { desk: null, everyone: { can: ["transition *", ...(mayEdit ? ["edit any *"] : [])] } },
    people: { [ME]: { roles: hasRole ? ["desk"] : [] } },
  };
  return requireRules({
    "config.yml": CONFIG,
    "workflows.yml": DEFAULT_WORKFLOWS,
    "people.yml": JSON.stringify(people),
    "sections.yml": JSON.stringify({ scheme: { multiple: true, denyUnassigned, ...source(0) } }),
  });
}

/** Spreads grants downwards into a plain set, where the product walks upwards. */
function reference({ nodes, hasRole, mayEdit, denyUnassigned, live, draft, next }) {
  const held = new Set();
  nodes.forEach(({ parent, mine, role, off }, at) => {
    if (held.has(parent) || (!off && (mine || (role && hasRole)))) held.add(at);
  });
  const any = (sections) => sections.some((at) => held.has(at));
  const current = draft?.length ? draft : live;
  const edit = mayEdit && (live.length ? any(live) : !denyUnassigned) && (current.length === 0 || any(current));
  const changed = [...next.filter((at) => !current.includes(at)), ...current.filter((at) => !next.includes(at))];
  const emptied = next.length === 0 && current.length > 0;
  return { edit, move: edit && changed.every((at) => held.has(at)) && !(emptied && denyUnassigned) };
}

describe("the section rules", () => {
  it("agree with a plain model over random trees, grants and moves", () => {
    const seen = new Set();
    const property = fc.property(worlds, (world) => {
      const rules = rulesOf(world);
      const type = rules.types.get("article");
      const placed = (sections) => ({
        path: "a.md",
        fields: { section: sections.map((at) => `s${at}`) },
        checked: true,
      });
      const standing = { live: placed(world.live), drafts: world.draft ? [placed(world.draft)] : [] };
      const subject = { path: "a.md", type, state: type.workflow.initial, standing };
      const ask = (placing?) => decide(rules, personFor(rules.people, ME), subject, { kind: "save", placing }).allowed;
      const answers = { edit: ask(), move: ask(placed(world.next)) };
      assert.deepEqual(answers, reference(world));
      seen.add(JSON.stringify(answers));
    });
    fc.assert(property, { seed: 31, numRuns: 400 });
    assert.equal(seen.size, 3);
  });
});
