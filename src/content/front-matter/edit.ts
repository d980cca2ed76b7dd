import { CopydeskError, hasCode } from "../../base/errors";
import type { FieldEdit, Fields } from "../document";
import { lineAt, newlineOf, withLineFeeds } from "../lines";
import { decodeText, encodeText, isLegacy, isPartlyUtf8 } from "../text";
import { sameValue } from "../values";
import { findBlock, type Block } from "./blocks";
import { readFields } from "./fields";
import { spliceJson } from "./json-edit";
import { readDocument } from "./read";
import { splice } from "./splice";
import { applyStep, stepsFor, type Step } from "./steps";
import { spliceToml } from "./toml-edit";
import { spliceYaml } from "./yaml-edit";

const SPLICERS = { yaml: spliceYaml, "yaml-file": spliceYaml, none: spliceYaml, toml: spliceToml, json: spliceJson };

/** Changes the bytes of the given fields and no others. Edits apply in order. */
export function editFields(path: string, bytes: Uint8Array, edits: readonly FieldEdit[]): Uint8Array {
  try {
    return applyEdits(path, bytes, edits);
  } catch (error) {
    if (!hasCode(error, "invalid-content")) throw error;
    const { line } = error.details;
    throw new CopydeskError(error.code, `${path}${line ? `, line ${line}` : ""}: ${error.message}`, { path, line });
  }
}

function applyEdits(path: string, bytes: Uint8Array, edits: readonly FieldEdit[]): Uint8Array {
  const before = readDocument(path, bytes);
  const broken = before.problems.find(({ severity }) => severity === "error");
  if (broken) {
    const message = `Fields can't be changed until this is mended. ${broken.message}`;
    throw new CopydeskError("invalid-content", message, { line: broken.line });
  }

  if (before.isProgram) {
    const edit = edits.find((each) => stepsFor(before.fields, each).length > 0);
    if (!edit) return bytes;
    const message = `"${edit.path.join(".")}" can't be set, because this front matter is JavaScript. Edit the file as text.`;
    throw new CopydeskError("invalid-content", message, { line: 1 });
  }

  const decoded = decodeText(bytes);
  if (isLegacy(decoded.encoding) && isPartlyUtf8(bytes) && /\P{ASCII}/u.test(JSON.stringify(edits))) {
    const { line, message } = before.problems.at(-1) ?? {};
    const cause = `The file mixes two encodings, so only plain ASCII can be written into it. Line ${line}: ${message}`;
    throw new CopydeskError("invalid-content", cause, { line });
  }
  const bareReturns = newlineOf(decoded.text) === "\r";
  let text = withLineFeeds(decoded.text);
  if (before.format === "yaml-file" && edits.length > 0 && !readFields(text, findBlock(path, text)).fields) {
    const message = "This file has no fields to set: it is a list, or several documents. Edit it as text.";
    throw new CopydeskError("invalid-content", message);
  }

  let fields = before.fields;
  let result = bytes;
  for (const edit of edits) {
    const steps = stepsFor(fields, edit);
    if (steps.length === 0) continue;
    for (const step of steps) {
      fields = applyStep(fields, step);
      text = spliceStep(text, findBlock(path, text), step, fields);
    }
    result = encodeText(bareReturns ? text.replaceAll("\n", "\r") : text, decoded.encoding);
    const after = readDocument(path, result);
    const intact =
      after.body === before.body &&
      after.problems.length <= before.problems.length &&
      after.problems.every(({ severity }) => severity !== "error");
    if (!intact || !sameValue(after.fields, fields)) throw notIsolated(edit, text, findBlock(path, text));
  }
  return result;
}

function spliceStep(text: string, block: Block, step: Step, after: Fields): string {
  const source = text.slice(block.start, block.end);
  const newline = newlineOf(source.includes("\n") ? source : text);
  const unended = block.format === "yaml-file" && source !== "" && !source.endsWith("\n");
  const spliced = SPLICERS[block.format](unended ? source + newline : source, step, after, newline);
  if (block.format === "none") return `---${newline}${spliced}---${newline}${text}`;
  const trimmed = unended ? spliced.replace(/\r?\n$/, "") : spliced;
  return splice(text, block.start, block.end, trimmed);
}

function notIsolated(edit: FieldEdit, text: string, block: Block): CopydeskError {
  const message =
    `"${edit.path.join(".")}" can't be changed by itself: the file would not read back with only that change, ` +
    "as when a YAML alias shares the value. Edit the file as text.";
  return new CopydeskError("invalid-content", message, { line: lineAt(text, block.start) });
}
