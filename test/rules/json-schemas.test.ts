import assert from "node:assert/strict";
import { parse } from "yaml";
import { z } from "zod";
import { contributes } from "../../package.json";
import { jsonSchemas } from "../../src/rules/config/json-schemas";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";

describe("the JSON Schemas", () => {
  it("are the files that the extension contributes", () => {
    assert.deepEqual(
      jsonSchemas().map(([name]) => `./schemas/${name}`),
      contributes.yamlValidation.map(({ url }) => url),
    );
  });

  it("accept a valid file and reject a misspelt key at any depth", () => {
    // Zod reads patterns without the Unicode flag that JSON Schema gives them.
    const loosened = JSON.parse(JSON.stringify(jsonSchemas(), (key, value) => (key === "pattern" ? undefined : value)));
    const accepts = (name, text) => z.fromJSONSchema(new Map(loosened).get(name)).safeParse(parse(text)).success;
    assert.equal(accepts("workflows.schema.json", DEFAULT_WORKFLOWS), true);
    assert.equal(accepts("sections.schema.json", "desk: { children: { a: { children: { b: { roles: x } } } } }"), true);
    assert.equal(accepts("sections.schema.json", "desk: { children: { a: { children: { b: { role: x } } } } }"), false);
  });
});
