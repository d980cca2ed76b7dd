import { editFields } from "../../src/content/front-matter/edit";
import { readDocument } from "../../src/content/front-matter/read";

export const yaml = (fields) => `---\n${fields}\n---\nBody\n`;
export const toml = (fields) => `+++\n${fields}\n+++\nBody\n`;
export const json = (object) => `${object}\nBody\n`;

export const read = (text, path = "page.md") => readDocument(path, Buffer.from(text));

export const set = (text, field, value, path = "page.md") =>
  Buffer.from(editFields(path, Buffer.from(text), [{ path: [field].flat(), value }])).toString();

/** The ways in which people's editors save the same text. */
export const SAVED_AS = {
  "CRLF line ends": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "CR line ends": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "mixed line ends": (text) => Buffer.from(text.replace("\n", "\r\n")),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
  "blank lines at the top": (text) => Buffer.from(`\n \n${text}`),
  "spaces after each line": (text) => Buffer.from(text.replaceAll("\n", "  \n")),
};
