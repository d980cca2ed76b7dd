import fc from "fast-check";
import assert from "node:assert/strict";
import { mergeText } from "../../../src/content/merge/merge";
import { json, read, SAVED_AS, set, toml, yaml } from "../samples";

function merge(...sides) {
  const { clean, bytes } = mergeText(...sides.map((side) => Buffer.from(side)));
  return { clean, text: Buffer.from(bytes).toString() };
}

describe("merging a draft with the live version", () => {
  it("marks a conflict, which then stops publishing", () => {
    const { clean, text } = merge("a\r\nb", "a\r\nmine", "a\r\ntheirs");
    assert.deepEqual([clean, text], [false, "a\r\n<<<<<<< Draft\r\nmine\r\n=======\r\ntheirs\r\n>>>>>>> Live\r\n"]);
    assert.deepEqual(
      read(text).problems.map(({ severity, line }) => [severity, line]),
      [["error", 2]],
    );
  });

  it("merges neighbouring fields with their comments", () => {
    for (const wrap of [yaml, (fields) => `${fields}\n`]) {
      const result = merge(wrap("a: 1\nb: 1"), wrap("a: 2 # mine\nb: 1"), wrap("a: 1\nb: 3 # theirs"));
      assert.deepEqual(result, { clean: true, text: wrap("a: 2 # mine\nb: 3 # theirs") });
    }
  });

  it("keeps neighbouring changes to the body a conflict", () => {
    const page = yaml("a: 1");
    assert.equal(merge(`${page}x\ny\n`, `${page}X\ny\n`, `${page}x\nY\n`).clean, false);
  });

  it("makes a conflict of one key added twice in different places", () => {
    const fields = "a: 1\nb: 1\nc: 1";
    assert.equal(merge(yaml(fields), yaml(`z: mine\n${fields}`), yaml(`${fields}\nz: theirs`)).clean, false);
  });

  it("does not conflict with a side that was only saved another way", () => {
    const page = yaml("title: Café");
    const draft = page.replace("Café", "Thé").replace("Body", "Text");
    for (const way of ["CRLF line ends", "CR line ends", "a byte-order mark", "UTF-16 LE", "no final newline"]) {
      const save = SAVED_AS[way];
      assert.deepEqual(
        mergeText(Buffer.from(page), Buffer.from(draft), save(page)),
        { clean: true, bytes: save(draft) },
        way,
      );
      assert.deepEqual(
        mergeText(Buffer.from(page), save(page), Buffer.from(draft)),
        { clean: true, bytes: save(draft) },
        way,
      );
    }
  });

  it("keeps mixed line ends as they are", () => {
    assert.equal(merge("a\r\nb\nc\r\n", "A\r\nb\nc\r\n", "a\r\nb\nC\r\n").text, "A\r\nb\nC\r\n");
  });

  it("garbles nothing when one side has gained a byte that is not UTF-8", () => {
    const stray = (text) => Buffer.concat([Buffer.of(0xe9), Buffer.from(text)]);
    const result = mergeText(Buffer.from("a\n日\nb\nc\n"), stray("a\n日\nb\nc\n"), Buffer.from("a\n日\nb\n本\n"));
    assert.deepEqual(result, { clean: true, bytes: stray("a\n日\nb\n本\n") });
  });

  it("keeps the draft's bytes, unmerged, when both sides changed a binary file", () => {
    assert.deepEqual(merge("\0a", "\0b", "\0c"), { clean: false, text: "\0b" });
  });

  it("merges a file of 40,000 lines, half of them blank", () => {
    const base = Array.from({ length: 20_000 }, (_, n) => `Paragraph ${n}.\n\n`).join("");
    const first = (text) => text.replace("Paragraph 1.", "Mine").replace("Paragraph 19990.", "Mine");
    const second = (text) => text.replace("Paragraph 9000.", "Theirs");
    assert.deepEqual(merge(base, first(base), second(base)), { clean: true, text: first(second(base)) });
  });

  it("merges any changes to two different fields, in every format", () => {
    const pages = fc.constantFrom(
      yaml("a: 1\nb: 1\nc: 1"),
      toml("a = 1\nb = 1\nc = 1"),
      json('{\n  "a": 1,\n  "b": 1,\n  "c": 1\n}'),
    );
    const keys = fc.shuffledSubarray(["a", "b", "c", "d", "e"], { minLength: 2, maxLength: 2 });
    const value = fc.constantFrom(2, "text", ["x", "z"], { k: 1 }, undefined);
    const property = fc.property(pages, keys, value, value, (page, [mine, theirs], first, second) => {
      const draft = set(page, mine, first);
      const { clean, text } = merge(page, draft, set(page, theirs, second));
      assert.deepEqual([clean, read(text).fields], [true, read(set(draft, theirs, second)).fields]);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it("never loses a line that either side added", () => {
    const lines = fc.array(fc.constantFrom("a\n", "b\n", "c\n", "d\n", "\n"), { maxLength: 12 });
    const change = fc.array(fc.tuple(fc.nat(12), fc.nat(2)), { maxLength: 3 });
    const property = fc.property(lines, change, change, (base, mine, theirs) => {
      const apply = (changes, name) =>
        changes.reduce((all, [at, count], n) => all.toSpliced(at, count, `${name} ${n}\n`), base);
      const sides = [apply(mine, "mine"), apply(theirs, "theirs")];
      const { clean, text } = merge(base.join(""), ...sides.map((side) => side.join("")));
      for (const line of sides.flat().filter((each) => each.includes(" "))) assert.equal(text.split(line).length, 2);
      assert.equal(clean, !text.includes("<<<<<<< Draft"));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
