import assert from "node:assert/strict";
import { editFields } from "../../../src/content/front-matter/edit";
import { fieldLine } from "../../../src/content/front-matter/field-line";
import { json, SAVED_AS, set, toml, yaml } from "../samples";

function table(wrap, rows) {
  for (const [behaviour, before, field, value, after] of rows) {
    it(behaviour, () => {
      assert.equal(set(wrap(before), field, value), wrap(after));
      assert.equal(set(wrap(before).replaceAll("\n", "\r\n"), field, value), wrap(after).replaceAll("\n", "\r\n"));
    });
  }
}

describe("editing a field", () => {
  const pages = {
    YAML: yaml(
      '# above\nz: é # beside\ntitle:   Old  # why\ndate: 2024-03-01T00:30:00+02:00\nday: 2024-03-01\nid: 9007199254740993\nlist:\n- "10,20,30"\na: 1.50',
    ),
    TOML: toml("# above\nz = 'é' # beside\ntitle  = \"Old\" # why\nday = 2024-03-01\nid = 9007199254740993"),
    JSON: json('{\n\t"z": "é",\n\t"title" : "Old",\n\t"id": 9007199254740993\n}'),
  };
  for (const [format, page] of Object.entries(pages)) {
    it(`keeps comments, dates, numbers, order, encoding and line ends in ${format}`, () => {
      for (const [way, save] of Object.entries({ ...SAVED_AS, plain: Buffer.from })) {
        const edited = editFields("a.md", save(page), [{ path: ["title"], value: "Né" }]);
        assert.deepEqual(Buffer.from(edited), save(page.replace("Old", "Né")), way);
      }
    });
  }

  describe("in YAML", () => {
    table(yaml, [
      ["changes nothing for the same value", "a: 0x10", "a", 16, "a: 0x10"],
      ["keeps single quotes", "a: 'x'", "a", "it's", "a: 'it''s'"],
      [
        "quotes what YAML 1.1 would misread",
        "a: [x]",
        "a",
        ["3.4.1", "no", "1:30", "010", "1,000"],
        'a: [3.4.1, "no", "1:30", "010", "1,000"]',
      ],
      [
        "writes a date bare over a date",
        "a: 2020-01-01",
        "a",
        "2024-03-01 10:00:00 +0000",
        "a: 2024-03-01 10:00:00 +0000",
      ],
      ["writes a date bare for a new key", "a: 1", "b", "2024-03-01", "a: 1\nb: 2024-03-01"],
      ["quotes a date that replaces text", "a: x", "a", "2024-03-01", 'a: "2024-03-01"'],
      ["quotes a day that the calendar lacks", "a: 2020-01-01", "a", "2024-02-31", 'a: "2024-02-31"'],
      ["keeps a large number a number", "a: 9007199254740993", "a", "9007199254740995", "a: 9007199254740995"],
      ["fills an empty value before its comment", "a: # why\nb: 1", "a", "x", "a: x # why\nb: 1"],
      ["keeps a fence in a value from ending the front matter", "a: x", "a", "1\n---\nb: 2", 'a: "1\\n---\\nb: 2"'],
      ["keeps a block scalar", "a: >- # why\n    old\n    text\n\nb: 1", "a", "new", "a: >- # why\n    new\n\nb: 1"],
      ["replaces a quoted value that wraps without indentation", 'a: "x\ny"\nb: 1', "a", "z", 'a: "z"\nb: 1'],
      [
        "edits below a list that wraps without indentation",
        "a: [\nx, # one\nz\n]\nb: 1",
        "b",
        2,
        "a: [\nx, # one\nz\n]\nb: 2",
      ],
      ["sets the last of a repeated key", "a: 1\na: 2", "a", 3, "a: 1\na: 3"],
      ["removes every copy of a repeated key", "a: 1\nb: 1\na: 2", "a", undefined, "b: 1"],
      [
        "keeps the other items of a block list",
        "a:\n- 'x' # one\n- 'z'",
        "a",
        ["x", "y", "z"],
        "a:\n- 'x' # one\n- 'y'\n- 'z'",
      ],
      ["removes from a flow list", "a: [ x, y, z ]", "a", ["x", "z"], "a: [ x, z ]"],
      ["leaves an emptied list a list", "a: # why\n  - x\nb: 1", ["a", 0], undefined, "a: [] # why\nb: 1"],
      ["removes the first key of a list item", "a:\n  - x: 1\n    z: 2", ["a", 0, "x"], undefined, "a:\n  - z: 2"],
      ["makes missing parents", "a: 1", ["b", "c", 0], "x", "a: 1\nb:\n  c:\n    - x"],
      ["replaces an alias and not its anchor", "a: &x [1]\nb: *x", ["b", 0], 2, "a: &x [1]\nb:\n  - 2"],
    ]);
  });

  describe("in TOML", () => {
    table(toml, [
      ["keeps a date bare", "a = 2020-01-01", "a", "2024-03-01", "a = 2024-03-01"],
      ["keeps literal quotes", "a = 'x'", "a", "y", "a = 'y'"],
      ["adds a top-level key above the tables", "a = 1\n\n[t]\nb = 2", "c", true, "a = 1\nc = true\n\n[t]\nb = 2"],
      ["adds a key to its table", "[t]\nb = 2 # why\n\n[u]", ["t", "c"], 3, "[t]\nb = 2 # why\nc = 3\n\n[u]"],
      ["adds to a list of one item a line", 'a = [\n  "x", # one\n]', ["a", 1], "y", 'a = [\n  "x", # one\n  "y",\n]'],
      ["edits an inline table", "a = { b = 1, c = 2 }", ["a", "c"], undefined, "a = { b = 1 }"],
      ["edits one of a list of tables", "[[t]]\na = 1\n[[t]]\na = 2", ["t", 1, "a"], 3, "[[t]]\na = 1\n[[t]]\na = 3"],
      ["adds to a list of tables", "[[t]]\na = 1", ["t", 1], { a: 2 }, "[[t]]\na = 1\n\n[[t]]\na = 2"],
      ["is not misled by a key inside a string", 's = """\na = 1\n"""\na = 1', "a", 2, 's = """\na = 1\n"""\na = 2'],
    ]);
  });

  describe("in JSON", () => {
    table(json, [
      [
        "adds a key with its neighbour's indentation",
        '{\n    "a": [1,2]\n}',
        "b",
        "x",
        '{\n    "a": [1,2],\n    "b": "x"\n}',
      ],
      ["removes the last key with its comma", '{\n  "a": 1,\n  "b": 2\n}', "b", undefined, '{\n  "a": 1\n}'],
    ]);
  });

  it("adds YAML front matter to a file with none", () => {
    assert.equal(set("\ufeff# Hi\r\n", "title", "Hi"), "\ufeff---\r\ntitle: Hi\r\n---\r\n# Hi\r\n");
  });

  it("leaves a YAML file without the final newline that it lacked", () => {
    assert.equal(set("---\na: 1", "b", 2, "data.yml"), "---\na: 1\nb: 2");
  });

  it("adds a field after a block scalar that ends a file with no final newline", () => {
    assert.equal(set("a: |\n  x", "b", 2, "data.yml"), "a: |\n  x\nb: 2");
  });

  it("refuses what it can't do exactly, and says why", () => {
    const refused = (edit, message) => assert.throws(edit, { code: "invalid-content", message });
    refused(() => set(yaml("a: 1\nb: c: d"), "a", 2), /^page.md, line 3: .* in quotes/);
    refused(() => set(yaml("a: &x 1\nb: *x"), "a", 2), /alias/);
    refused(() => set(yaml("a: text"), ["a", "b"], 2), /single value/);
    refused(() => set(yaml("a: [1]"), ["a", 5], 2), /position from 0 to 1/);
    refused(() => set(toml("a = 1"), "a", null), /no null/);
    refused(() => set("- a\n", "a", 1, "data.yml"), /is a list/);
    refused(
      () => editFields("a.md", Buffer.from(yaml("a: é"), "latin1"), [{ path: ["b"], value: "日" }]),
      /"日".*UTF-8/,
    );
  });
});

describe("finding a field's line", () => {
  it("counts from the top of the file in every format", () => {
    for (const page of [
      yaml("a: 1\nb:\n  - x\n  - z"),
      toml('a = 1\nb = [\n"x",\n"z"]'),
      json('{\n"a": 1,\n"b": [\n"x",\n"z"]}'),
    ]) {
      const lines = [["a"], ["b"], ["b", 1], ["c"]].map((field) => fieldLine("a.md", Buffer.from(page), field));
      assert.deepEqual(lines, [2, 3, 5, undefined]);
    }
  });
});
