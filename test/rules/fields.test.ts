import assert from "node:assert/strict";
import { problemsIn } from "../../src/catalog/problems";
import { summarize } from "../../src/catalog/summaries";
import { newFileOf } from "../../src/desk/items/new-file";
import { requireRules } from "../../src/rules/config/read-rules";
import { formatValue } from "../../src/rules/fields/values";
import { widgetOf } from "../../src/rules/fields/widgets";
import { NO_PLUGINS } from "../../src/rules/model/plugins";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { labelledColour } from "../support/labelled-colour";

function withField(definition, plugins = NO_PLUGINS) {
  const config = `format: 1\nlive: main\ntypes:\n  page:\n    files: "*.md"\n    workflow: editorial\n    fields:\n      x: ${definition}\n`;
  const rules = requireRules({ "config.yml": config, "workflows.yml": DEFAULT_WORKFLOWS }, { plugins });
  const type = rules.types.get("page");
  const problems = (value) =>
    problemsIn(rules, type, "a.md", Buffer.from(`---\ntitle: A\nx: ${value}\n---\n`)).map(
      ({ line, message }) => `${line}: ${message}`,
    );
  return { type, field: type.fields[0], problems };
}

describe("fields", () => {
  const cases = [
    ["{ type: string, required: true }", ["a", "2024"], "' '", /^3: X is required/],
    ["{ type: string, pattern: '^[A-Z]' }", ["Abc", ""], "abc", /^3: X must match the pattern/],
    ["{ type: text, min: 2, max: 3 }", ["😀😀😀"], "abcd", /at most 3 characters long/],
    ["{ type: number, min: 0 }", ["0", "1.5"], "-1", /must be at least 0/],
    ["{ type: number }", ["1"], "'1'", /must be a number, without quotes/],
    ["{ type: boolean, required: true }", ["false"], "maybe", /true or false/],
    [
      "{ type: date }",
      ["2024-02-29", "2024-03-01T00:30:00+02:00", "2020-12-25 00:00:00 +0000"],
      "2023-02-29",
      /real date/,
    ],
    ["{ type: date, min: 2024-01-01 }", ["2024-01-01"], "01/02/2024", /written as 2024-03-01/],
    [
      "{ type: choice, options: { a: First, b: Second }, multiple: true }",
      ["[a, b]", "a", "[]"],
      "\n  - a\n  - c",
      /^5: X must be a or b/,
    ],
    ["{ type: list, of: { type: number }, max: 2 }", ["[1, 2]"], "\n  - 1\n  - two", /^5: X must be a number/],
    [
      "{ type: object, fields: { y: { type: string, required: true } } }",
      ["{ y: a }", ""],
      "{ z: 1 }",
      /^3: Y is required/,
    ],
    ["{ type: image }", ["/a.PNG", "https://example.org/i"], "a.pdf", /must be a picture/],
    ["{ type: reference, to: page }", ["b.md", "/b.md"], "../b.md", /outside the repository/],
  ];
  for (const [definition, good, bad, message] of cases) {
    it(`${definition} takes what fits, and reports what does not at its line`, () => {
      const { problems } = withField(definition);
      assert.deepEqual(good.flatMap(problems), []);
      assert.match(problems(bad).join("\n"), message);
    });
  }

  it("a new item starts with the defaults", () => {
    const { type } = withField('{ type: object, fields: { day: { type: date, default: "{date}" } } }');
    const bytes = newFileOf(type, "a.md", { title: "A", slug: "a", now: new Date(2024, 2, 1) });
    assert.deepEqual(summarize("a.md", bytes).fields, { title: "A", x: { day: "2024-03-01" } });
  });

  it("a wrong definition is refused with its line", () => {
    for (const definition of [
      "{ type: strng }",
      "{ type: choice }",
      "{ type: reference, to: no }",
      "{ type: text, pattern: '(' }",
    ]) {
      assert.throws(() => withField(definition), { code: "invalid-config", message: /^\.copydesk\/config\.yml:8: / });
    }
  });

  it("another program's type brings its schema, emptiness, validation, widget and formatter", () => {
    const definition = "{ type: acme.colour, required: true }";
    const { field, problems } = withField(definition, {
      ...NO_PLUGINS,
      fieldTypes: new Map([["acme.colour", labelledColour()]]),
    });
    assert.deepEqual(problems('{ label: Sea, rgb: "#0077be" }'), []);
    assert.match(problems("blue")[0], /must be a label and a colour/);
    assert.match(problems("{ label: Sea }")[0], /is required/);
    assert.match(problems("{ rgb: blue }")[0], /needs a colour such as #0077be/);
    assert.deepEqual(
      widgetOf(field).parts.map(({ widget }) => widget.kind),
      ["line", "color"],
    );
    assert.equal(formatValue(field, { label: "Sea", rgb: "#0077be" }), "Sea (#0077be)");
    assert.deepEqual(withField(definition).problems("blue"), []);
  });
});
