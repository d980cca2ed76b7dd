import { isUtf8 } from "node:buffer";
import { DRAFT_MARKER, EARLIER_MARKER, LATER_MARKER, LIVE_MARKER } from "../conflict-markers";
import type { Document, Problem } from "../document";
import { MAX_CONTENT_BYTES } from "../limits";
import { lineAt, withLineFeeds } from "../lines";
import { decodeText, isBinary, isLegacy, isPartlyUtf8 } from "../text";
import { findBlock, isYamlFile } from "./blocks";
import { readFields, readProgramFields } from "./fields";
import { guessTitle, titleOf } from "./title";

export { MAX_CONTENT_BYTES };

export function isContentFile(path: string): boolean {
  return /\.(md|markdown|mdx|ya?ml)$/i.test(path);
}

/** It can be an item only in a site that names its generator. */
export function isHtmlPage(path: string): boolean {
  return /\.(html|njk)$/i.test(path);
}

/** Whether it is read as fields and a body, in any site that can have it as an item. */
export function isDocument(path: string): boolean {
  return isContentFile(path) || isHtmlPage(path);
}

/** Never throws: what is wrong with a file is in its `problems`. */
export function readDocument(path: string, bytes: Uint8Array): Document {
  const refusal = whyNotText(bytes);
  if (refusal !== undefined) {
    const problems = [{ severity: "error", message: refusal, line: 1 } as const];
    return {
      format: isYamlFile(path) ? "yaml-file" : "none",
      fields: {},
      title: undefined,
      body: "",
      bodyLine: 1,
      problems,
    };
  }

  const decoded = decodeText(bytes);
  const text = withLineFeeds(decoded.text);
  const block = findBlock(path, text);
  const read = block.isProgram ? readProgramFields(text, block) : readFields(text, block);
  const broken = read.problems.some(({ severity }) => severity === "error");
  const conflict = leftOverConflict(text);
  // Markers among the fields break them too, and the parser's complaint would only mislead.
  const problems = conflict ? [conflict, ...(broken ? [] : read.problems)] : [...read.problems];
  if (isLegacy(decoded.encoding)) problems.push(notUtf8(bytes));

  const fields = read.fields ?? {};
  const body = decoded.text.slice(block.bodyStart);
  const title = (broken ? guessTitle(text.slice(block.start, block.end)) : undefined) ?? titleOf(fields, body);
  const document = { format: block.format, fields, title, body, bodyLine: lineAt(text, block.bodyStart), problems };
  return block.isProgram ? { ...document, isProgram: true } : document;
}

function whyNotText(bytes: Uint8Array): string | undefined {
  if (bytes.length > MAX_CONTENT_BYTES) {
    return `This file is larger than ${MAX_CONTENT_BYTES / 2 ** 20} MB, which is the limit. Split it, or move embedded data out of it.`;
  }
  if (!isBinary(bytes)) return undefined;
  return "This file holds NUL characters, so it is binary, UTF-32, or UTF-16 without a byte-order mark. Save it as UTF-8 text.";
}

function leftOverConflict(text: string): Problem | undefined {
  for (const marker of [DRAFT_MARKER, LIVE_MARKER, LATER_MARKER, EARLIER_MARKER]) {
    const at = text.includes(marker) ? text.search(new RegExp(`^${marker}$`, "m")) : -1;
    if (at < 0) continue;
    const message =
      "A conflict between two versions is still marked here. " +
      "Keep the text that you want, and delete the <<<<<<<, ======= and >>>>>>> lines.";
    return { severity: "error", message, line: lineAt(text, at) };
  }
  return undefined;
}

function notUtf8(bytes: Uint8Array): Problem {
  let line = 1;
  for (
    let start = 0, end;
    (end = bytes.indexOf(0x0a, start)) >= 0 && isUtf8(bytes.subarray(start, end));
    start = end + 1
  )
    line++;
  const advice = isPartlyUtf8(bytes)
    ? "Other letters in it are UTF-8, so open it as UTF-8 and type this line's odd characters again."
    : "Reopen the file in its own encoding and save it as UTF-8.";
  const message = `This line is not UTF-8, so the file was read as Windows-1252 and some letters may be wrong. ${advice}`;
  return { severity: "warning", message, line };
}
