import assert from "node:assert/strict";
import { parseAssignment } from "../../../src/content/front-matter/assignment";

describe("reading key=value", () => {
  const valueOf = (text, current = {}) => parseAssignment(text, current).value;

  it("types booleans, null, plain numbers and flow collections", () => {
    const values = ["true", "null", "-1.5", "[a, 2]", "{a: b}"].map((text) => valueOf(`k=${text}`));
    assert.deepEqual(values, [true, null, -1.5, ["a", 2], { a: "b" }]);
  });

  it("leaves everything else as text", () => {
    for (const text of [
      "",
      "no",
      "007",
      "1.10",
      "9007199254740993",
      "2024-03-01",
      "a=b: c",
      "[a] and [b]",
      "{{ x }}",
      "{name}",
    ]) {
      assert.equal(valueOf(`k=${text}`), text);
    }
  });

  it("keeps a text field text, unless := forces a type", () => {
    assert.equal(valueOf("title=2024", { title: "Old" }), "2024");
    assert.equal(valueOf("title=[Update]", { title: "Old" }), "[Update]");
    assert.equal(valueOf("title:=2024", { title: "Old" }), 2024);
  });

  it("splits a key at its dots, unless the item has that very key", () => {
    assert.deepEqual(parseAssignment("a.b.0=x", {}).path, ["a", "b", 0]);
    assert.deepEqual(parseAssignment("og.title=x", { "og.title": "" }).path, ["og.title"]);
    assert.deepEqual(parseAssignment("years.2024=x", { years: {} }).path, ["years", "2024"]);
  });

  it("calls anything else wrong usage", () => {
    for (const text of ["title", "=x", "a..b=x", "a:=text"])
      assert.throws(() => parseAssignment(text, {}), { code: "usage" });
  });
});
