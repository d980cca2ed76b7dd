import assert from "node:assert/strict";
import { readRules, requireRules } from "../../src/rules/config/read-rules";
import { personFor } from "../../src/rules/model/people";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { CONFIG, PEOPLE } from "../support/site";

const TEXTS = { "config.yml": CONFIG, "workflows.yml": DEFAULT_WORKFLOWS, "people.yml": PEOPLE };
const changed = (name, from, to) => ({ ...TEXTS, [name]: TEXTS[name].replace(from, to) });

const FAULTS = {
  "config.yml": [
    ["a pasted code fence", "format", "```yaml\nformat", 1, /Remove the ```/],
    ["a no-break space", "format: ", "format:\u00a0", 1, /no-break space/],
    ["a newer format", "format: 1", "format: 3", 1, /Upgrade/],
    ["a missing setting", "live: main\n", "", 1, /"live" is missing\. Add it/],
    ["a branch name that git forbids", "live: main", "live: my site", 2, /name that git allows/],
    ["a draft prefix over the live branch", "types:", "draftPrefix: main/\ntypes:", 3, /Pick another/],
    ["a tab", "  article", "\tarticle", 4, /Indent with spaces/],
    ["an empty glob", "content/news/**/*.md", "/", 5, /Write a glob/],
    ["a glob read as an alias", '["content/news/**/*.md"]', "**/*.md", 5, /in quotes/],
    ["a misspelt setting", "create:", "craete:", 6, /"craete" is not a setting.*spelling/],
    ["a pattern without a slug", "{slug}", "new", 6, /Put \{slug\}/],
    ["a pattern outside its type", "news/{slug}", "{slug}", 6, /fit its "files"/],
    ["an unknown workflow", "workflow: editorial", "workflow: quick", 7, /use editorial/],
  ],
  "workflows.yml": [
    ["a label that is a list", "label: Editorial", "label: [a]", 3, /must be text/],
    ["a published initial state", "initial: draft", "initial: published", 4, /Name a draft state/],
    ["no published state", ", published: true", "", 5, /Give one "published: true"/],
    ["yes for true", "published: true", "published: yes", 8, /true or false/],
    ["a published state that is not default", "published: true", "published: true, default: false", 8, /Remove/],
    ["an unknown state", "to: needs_review", "to: review", 12, /no state "review".*needs_review/],
    ["a repeated key", "revise:", "submit:", 13, /Keep one/],
    [
      "two transitions for one pair of states",
      "[draft, published], to: published",
      "[needs_review], to: published",
      16,
      /^"publish" already leads/,
    ],
  ],
  "people.yml": [
    ["an empty file", PEOPLE, "", 1, /"roles" is missing/],
    ["an unknown type", "create article", "create story", 3, /Use article, page or \*/],
    ["an unknown transition", "editorial.submit", "editorial.send", 3, /no transition "send"/],
    ["an unknown permission", "revert,", "undo,", 5, /not a permission\. Use/],
    ["a star without quotes", '["*"]', "[*]", 7, /in quotes/],
    ["a name for an address", "reporter@example.org", "reporter", 9, /email address/],
    ["an address listed twice", "freelancer@", "Reporter@", 10, /listed twice/],
    ["an unknown role", "roles: [editor]", "roles: [chief]", 11, /no role "chief"/],
  ],
};

describe("configuration", () => {
  for (const [name, faults] of Object.entries(FAULTS)) {
    for (const [what, from, to, line, fix] of faults) {
      it(`${what} in ${name} is refused with the line and the fix`, () => {
        const { rules, problems } = readRules(changed(name, from, to));
        assert.equal(rules, undefined);
        assert.match(problems[0].message, fix as RegExp);
        assert.deepEqual([problems[0].file, problems[0].line], [`.copydesk/${name}`, line]);
      });
    }
  }

  it("a missing required file is named", () => {
    assert.throws(() => requireRules({ "config.yml": CONFIG }), { code: "invalid-config", message: /workflows\.yml/ });
  });

  it("a published state is default, and a label left empty comes from the id", () => {
    const { states } = requireRules(changed("workflows.yml", "label: Published", "label: ")).workflows.get("editorial");
    assert.deepEqual(states.get("published"), { id: "published", label: "Published", published: true, default: true });
  });

  it("paths may be typed with a leading slash or with backslashes", () => {
    for (const folder of ["./content/news/", "/content/news/", "content\\news\\"]) {
      const config = CONFIG.replace('["content/news/**/*.md"]', `${folder}*.md`).replace(
        "content/news/{",
        `${folder}{`,
      );
      const article = requireRules({ ...TEXTS, "config.yml": config }).types.get("article");
      assert.deepEqual([article.matches("content/news/a.md"), article.create], [true, "content/news/{slug}.md"]);
    }
  });

  it("a person is found by any of their addresses, in any letter case", () => {
    const { people } = requireRules(changed("people.yml", "name: Editor,", "emails: Desk@example.org,"));
    assert.equal(personFor(people, "DESK@example.org").email, "editor@example.org");
    assert.deepEqual(personFor(people, "visitor@example.org").roles, []);
  });
});
