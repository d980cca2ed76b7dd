import fc from "fast-check";
import assert from "node:assert/strict";
import { isContentFile, MAX_CONTENT_BYTES, readDocument } from "../../../src/content/front-matter/read";
import { decodeText, encodeText } from "../../../src/content/text";
import { json, read, SAVED_AS, toml, yaml } from "../samples";

function assertError(document, line, message) {
  assert.deepEqual(
    document.problems.map((problem) => [problem.severity, problem.line]),
    [["error", line]],
  );
  assert.match(document.problems[0].message, message);
}

describe("reading a content file", () => {
  const fields = { title: "Café", day: "2024-03-01", at: "2024-03-01T00:30:00+02:00", id: "9007199254740993", n: 2 };
  const object =
    '{\n"title": "Café",\n"day": "2024-03-01",\n"at": "2024-03-01T00:30:00+02:00",\n"id": 9007199254740993,\n"n": 2\n}';
  const pages = [
    ["yaml", "YAML", yaml("title: Café\nday: 2024-03-01\nat: 2024-03-01T00:30:00+02:00\nid: 9007199254740993\nn:\t2")],
    [
      "toml",
      "TOML",
      toml('title = "Café"\nday = 2024-03-01\nat = 2024-03-01T00:30:00+02:00\nid = 9007199254740993\n\tn = 2'),
    ],
    ["json", "bare JSON", json(object)],
    ["json", "fenced JSON", `---json\n${object}\n---\nBody\n`],
  ];
  for (const [format, name, page] of pages) {
    it(`keeps the spelling of dates and large numbers in ${name}`, () => {
      const bodyLine = page.split("\n").length - 1;
      assert.deepEqual(read(page), { format, fields, title: "Café", body: "Body\n", bodyLine, problems: [] });
    });

    it(`reads ${name} alike however it was saved`, () => {
      for (const [way, save] of Object.entries(SAVED_AS)) {
        const document = readDocument("page.md", save(page));
        assert.deepEqual([document.fields, document.body.trim()], [fields, "Body"], way);
        assert.equal(document.problems.length, way === "Windows-1252" ? 1 : 0, way);
      }
    });
  }

  it("knows content files by their extension in any case", () => {
    assert.deepEqual(
      ["a.MD", "a.markdown", "a.mdx", "a.Yml", "a.yaml", "a.png", "md"].filter((path) => !isContentFile(path)),
      ["a.png", "md"],
    );
  });

  it("takes no shortcode, expression or horizontal rule for front matter", () => {
    for (const text of [
      '{{< figure src="a.png" >}}\n',
      "{% include a.html %}\n",
      "{/* note */}\n",
      '{"a": 1} is an object.\n',
      "---\n\nA story.\n",
      "---\n\nA story.\n\nNote: more.\n\n---\n",
      "---\nA story\n---\n",
      "----\na: 1\n----\n",
    ]) {
      const { format, body, problems } = read(text);
      assert.deepEqual({ format, body, problems }, { format: "none", body: text, problems: [] });
    }
  });

  it("accepts empty front matter, Jekyll's closing dots, merge keys and unknown tags", () => {
    assert.equal(read("---\n---\nBody").body, "Body");
    assert.deepEqual(read("---\na: 1\n...\nBody").fields, { a: 1 });
    assert.deepEqual(read(yaml("a: &a {x: 1}\nb:\n  <<: *a\nc: !ENV [X]\nd: !!python/name:x.y")).fields, {
      a: { x: 1 },
      b: { x: 1 },
      c: ["X"],
      d: null,
    });
  });

  it("gives no fields and no problem for a YAML list or several documents", () => {
    for (const text of ["- a\n- b\n", "a: 1\n---\nb: 2\n", ""]) {
      const { format, fields, problems } = read(text, "data.yml");
      assert.deepEqual({ format, fields, problems }, { format: "yaml-file", fields: {}, problems: [] });
    }
  });

  it("takes the title from title, then name, then the first heading outside code", () => {
    assert.equal(read(yaml("name: N\ntitle: |\n  Two\n  lines")).title, "Two lines");
    assert.equal(read(yaml("Title: 1984")).title, "1984");
    assert.equal(read("name: N\n", "a.yml").title, "N");
    assert.equal(read("```sh\n# comment\n```\n\n## Real ##\n").title, "Real");
    assert.equal(read("Underlined\r\n===\r\n").title, "Underlined");
    assert.equal(read("Only text\n").title, undefined);
  });

  it("lets the last of a repeated key win, with a warning on its line", () => {
    for (const page of [yaml("title: A\ntitle: B"), json('{\n"title": "A",\n"title": "B"\n}')]) {
      const { title, problems } = read(page);
      assert.deepEqual([title, problems.map(({ severity, line }) => [severity, line])], ["B", [["warning", 3]]]);
      assert.match(problems[0].message, /^"title" is set more than once/);
    }
  });

  it("treats __proto__ as an ordinary key", () => {
    for (const page of [yaml("__proto__: {x: 1}"), toml("__proto__.x = 1"), json('{"__proto__": {"x": 1}}')]) {
      assert.deepEqual(read(page).fields, { ["__proto__"]: { x: 1 } });
      assert.equal({}.x, undefined);
    }
  });

  it("never runs JavaScript front matter", () => {
    for (const fence of ["---js", "--- JavaScript"]) {
      assert.deepEqual(read(`${fence}\n{ a: (globalThis.ran = true) }\n---\n`).fields, { a: { computed: true } });
    }
    assert.equal(globalThis.ran, undefined);
  });

  for (const [mistake, page, line, message] of [
    ["a colon in a value", yaml("title: Kept\nsummary: Budget: passed\nb: 1"), 3, /in quotes/],
    ["an open quote", yaml('title: "Kept\na: 1\nb: 2'), 2, /closing quote/],
    ["an open quote before another", yaml('title: "Kept\na: "x"\nb: 2'), 2, /closing quote/],
    ["an apostrophe in single quotes", yaml("title: Kept\na: 'it's'\nb: 2"), 3, /other kind of quotes/],
    ["an open bracket", yaml("title: Kept\ntags: [a, b\nb: 2"), 3, /closing bracket/],
    ["a tab as indentation", yaml("title: Kept\na:\n\tb: 1"), 4, /with spaces/],
    ["no space after a colon", yaml("title:Kept\na: 1"), 2, /no space/],
    ["a non-breaking space", yaml("title: Kept\na:\u00a01\nb: 2"), 3, /non-breaking/],
    ["wrong indentation", yaml("title: Kept\na:\n    b: 1\n  c: 2"), 5, /indentation/],
    ["a stray indented field", yaml("title: Kept\n  a: 1"), 3, /indentation/],
    ["a missing closing fence", "\n---\ntitle: Kept\n\nBody\n", 2, /never closed/],
    ["unquoted TOML text", toml('title = "Kept"\na = text'), 3, /in quotes/],
    ["a trailing JSON comma", json('{\n"title": "Kept",\n}'), 2, /no comma/],
    ["a left-over conflict", yaml("<<<<<<< Draft\ntitle: Kept\n=======\ntitle: B\n>>>>>>> Live"), 2, /conflict/],
  ]) {
    it(`reports ${mistake} with its line and fix, the same each time, and still finds the title`, () => {
      assertError(read(page), line, message);
      assertError(read(page.replaceAll("\n", "\r\n")), line, message);
      assert.deepEqual(read(page), read(page));
      assert.deepEqual([read(page).title, read(page).fields], ["Kept", {}]);
    });
  }

  it("names the first line that is not UTF-8", () => {
    const { problems, title } = readDocument("a.md", Buffer.from(yaml("a: 1\ntitle: \x93Caf\xe9\x94"), "latin1"));
    assert.deepEqual([title, problems[0].severity, problems[0].line], ["“Café”", "warning", 3]);
  });

  it("refuses binary files and those past a limit, naming the cause", () => {
    const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
    const deep = "[".repeat(100_000) + "]".repeat(100_000);
    assertError(read(yaml(["a0: &a0 x", ...bomb].join("\n"))), 2, /aliases/);
    for (const page of [yaml(`a: ${deep}`), yaml("a: &a [*a]"), toml(`a = ${deep}`), `\n{"a": ${deep}}`]) {
      assertError(read(page), 2, /64 levels/);
    }
    assertError(read(`a: ${"x".repeat(3_000_000)}`, "a.yml"), 1, /2 MB/);
    assertError(readDocument("a.md", Buffer.alloc(MAX_CONTENT_BYTES + 1, "a")), 1, /10 MB/);
    assertError(readDocument("a.md", Buffer.from(yaml("a: 1"), "utf16le")), 1, /UTF-16/);
  });

  it("never throws, and reports only lines that the file has", () => {
    const piece = fc.constantFrom(
      ..."--- +++ { } [ ] \" ' a : = # &a *a | - , ! \\ é".split(" "),
      "\n",
      "\n",
      "\r\n",
      " ",
      "\t",
    );
    const property = fc.property(
      fc.constantFrom(yaml, toml, json, String),
      fc.array(piece, { size: "medium" }),
      (wrap, pieces) => {
        const text = wrap(pieces.join(""));
        return read(text).problems.every(({ line }) => line >= 1 && line <= text.split("\n").length);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it("decodes and encodes any bytes without loss", () => {
    const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
    const property = fc.property(mark, fc.uint8Array(), (start, rest) => {
      const bytes = Buffer.from([...start, ...rest]);
      const { text, encoding } = decodeText(bytes);
      return bytes.equals(encodeText(text, encoding));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
