import assert from "node:assert/strict";
import { stringify } from "yaml";
import { requireRules } from "../../src/rules/config/read-rules";
import { reviewChange } from "../../src/rules/config/review-change";
import { TEXTS } from "../support/rules";

const PEOPLE = `roles:
  admin: { can: [administer] }
  assigner: { can: [assign sections] }
  head: { can: [assign own sections] }
people:
  admin@example.org: { roles: [admin] }
  assigner@example.org: { roles: [assigner] }
  head@example.org: { roles: [head] }
`;
const GRANT = { editors: ["new@example.org"] };
const NO_ADMIN = { "people.yml": PEOPLE.replace("[administer]", "[note]") };

function sections({ film = null, sport = null }) {
  const culture = { editors: ["head@example.org", "reporter@example.org"], children: { film } };
  return { "sections.yml": stringify({ desk: { children: { culture, sport } } }) };
}

function configuration(changes) {
  const texts = { ...TEXTS, "people.yml": PEOPLE, ...sections({}), ...changes };
  return { texts, rules: requireRules(texts) };
}

/** The code of the refusal for each of these roles, or "allowed". */
function answers(roles, changes, start = {}) {
  const [before, after] = [configuration(start), configuration(changes)];
  return roles.map((role) => reviewChange(before, after, `${role}@example.org`, [])?.code ?? "allowed").join(" ");
}

describe("a change to the configuration", () => {
  it("of grants alone takes assign sections, or assign own sections at and below one's own", () => {
    const roles = ["admin", "assigner", "head", "reporter"];
    assert.equal(answers(roles, sections({ film: GRANT })), "allowed allowed allowed not-permitted");
    assert.equal(
      answers(roles, sections({ film: GRANT, sport: GRANT })),
      "allowed allowed outside-section not-permitted",
    );
  });

  it("of anything else takes administer, also beside a grant", () => {
    const promoted = { ...sections({ film: GRANT }), "people.yml": PEOPLE.replace("roles: [head]", "roles: [admin]") };
    for (const changes of [promoted, sections({ film: { enabled: false } })])
      assert.equal(answers(["admin", "assigner", "head"], changes), "allowed not-permitted not-permitted");
  });

  it("never takes away the last administrator, who may be everyone", () => {
    assert.equal(answers(["admin"], NO_ADMIN), "no-administrator");
    assert.equal(answers(["admin"], { "people.yml": "roles: { everyone: { can: [administer] } }" }), "allowed");
  });

  it("of grants goes on where there is no administrator", () => {
    assert.equal(answers(["assigner"], { ...NO_ADMIN, ...sections({ film: GRANT }) }, NO_ADMIN), "allowed");
  });
});
