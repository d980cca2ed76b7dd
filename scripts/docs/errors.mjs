import { require } from "tsx/cjs/api";
import { bullets, code, groupBy, plain } from "./markdown.mjs";

export function errorReference() {
  const { ERRORS } = require("../../src/base/errors.ts", import.meta.url);
  return groupBy(Object.entries(ERRORS), ([, { exitStatus }]) => exitStatus).flatMap(([status, errors]) => [
    `## Exit status ${status}`,
    bullets(errors.map(([name, { meaning }]) => `${code(name)}: ${plain(meaning)}`)),
  ]);
}
