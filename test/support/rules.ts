import { requireRules } from "../../src/rules/config/read-rules";
import { personFor } from "../../src/rules/model/people";
import { decide } from "../../src/rules/workflow/decide";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";

export const ME = "reporter@example.org";
export const OTHER = "editor@example.org";

export const TEXTS = {
  "config.yml": `format: 1
live: main
types:
  article: { files: "news/*.md", workflow: editorial }
  page: { files: "pages/*.md", workflow: editorial }
`,
  "workflows.yml": DEFAULT_WORKFLOWS,
  "people.yml": "roles: { everyone: null }\n",
};

/** The rules of a small site, with no repository. `texts` replaces or adds files of .copydesk/. */
export function ruleBook(texts = {}) {
  const rules = requireRules({ ...TEXTS, ...texts });
  const [article, page] = [rules.types.get("article"), rules.types.get("page")];
  const state = (id) => article.workflow.states.get(id);
  const holding = (can) => ({
    ...personFor(rules.people, ME),
    roles: [{ id: "mine", label: "Mine", can: new Set<string>(can) }],
  });
  /** Asks for someone with these permissions, by default about a colleague's draft of a live article. */
  const ask = (can, { to = undefined, ...action }, { from = "draft", live = "published", ...more } = {}) =>
    decide(
      rules,
      holding(can),
      { path: "news/a.md", type: article, state: state(from), liveState: state(live), owner: OTHER, ...more },
      { ...action, to: state(to) },
    );
  return { rules, article, page, state, holding, ask };
}

export const transitions = (...ids) => ids.map((id) => `transition editorial.${id}`);
