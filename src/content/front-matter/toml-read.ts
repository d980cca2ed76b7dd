import { parse, TomlError } from "smol-toml";
import { MAX_DEPTH } from "../limits";
import { tooDeep, toValue, Unreadable, type Parsed } from "./parsed";
import { scanToml, tomlNodeAt, type TomlLayout } from "./toml-scan";

export function readToml(source: string): Parsed {
  let layout: TomlLayout | undefined;
  // smol-toml makes a Date of a date, which loses the spelling.
  const value = toValue(load(source), (path) => {
    const node = tomlNodeAt((layout ??= scanToml(source)), path);
    return node && source.slice(node.start, node.end);
  });
  return { value, warnings: [] };
}

function load(source: string): unknown {
  try {
    return parse(source, { integersAsBigInt: "asNeeded", maxDepth: 2 * MAX_DEPTH });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = (error.message.split("\n", 1)[0] ?? "").replace("Invalid TOML document: ", "").replace(/\.$/, "");
    if (reason.includes("nested")) throw tooDeep(error.line);
    const fix = reason.includes("redefine")
      ? "TOML allows each key once, so remove one of them."
      : 'Write each field as key = "value", with text in quotes and dates as 2024-03-01.';
    const line = Math.min(error.line, source.trimEnd().split("\n").length);
    throw new Unreadable(`The TOML can't be read: ${reason}. ${fix}`, line);
  }
}
