import assert from "node:assert/strict";
import fc from "fast-check";
import { parse, stringify } from "yaml";
import { splice } from "../../../src/content/front-matter/splice";
import { yamlScalars } from "../../../src/site/common/yaml-scalars";

describe("Cutting an entry out of YAML", () => {
  it("leaves exactly the other entries, in every style", () => {
    const name = fc.constantFrom("a.md", "b c.md", "d, e.md");
    const group = fc.array(name, { minLength: 1 }).map((Group) => ({ Group }));
    const entry = fc.oneof(
      name,
      name.map((Title) => ({ Title })),
      group,
    );
    const style = fc.record({
      collectionStyle: fc.constantFrom("block" as const, "flow" as const),
      defaultStringType: fc.constantFrom("PLAIN" as const, "QUOTE_DOUBLE" as const, "BLOCK_FOLDED" as const),
      defaultKeyType: fc.constant("PLAIN" as const),
      indentSeq: fc.boolean(),
    });
    const newline = fc.constantFrom("\n", "\r\n");
    const property = fc.property(
      fc.array(entry, { minLength: 2 }),
      fc.nat(),
      style,
      newline,
      (nav, n, options, end) => {
        const index = n % nav.length;
        const text = stringify({ nav, after: 1 }, options).replaceAll("\n", end);
        const { cut } = yamlScalars(text).find(({ path }) => path[1] === index).entries[1];
        assert.deepEqual(parse(splice(text, cut.start, cut.end)), { nav: nav.toSpliced(index, 1), after: 1 });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("keeps the comments around it", () => {
    const text = "nav:\n  # first\n  - a.md # why\n  - b.md\n";
    const { cut } = yamlScalars(text)[0].entries[1];
    assert.equal(splice(text, cut.start, cut.end), "nav:\n  # first\n  # why\n  - b.md\n");
  });
});
