import { isUtf8 } from "node:buffer";
import { CopydeskError } from "../base/errors";

/** `windows-1252-bom` is a file marked as UTF-8 that holds bytes which are not. */
export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be" | "windows-1252" | "windows-1252-bom";

const UTF8_BOM = Buffer.of(0xef, 0xbb, 0xbf);

/** Bytes 0x80 to 0x9f. The five unassigned ones stand for themselves, so that every file round-trips. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** As much as git looks at. */
const BINARY_PROBE_BYTES = 8000;

export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const buffer = view(bytes);
  const wide = utf16Of(bytes);
  if (wide) {
    const units = wide === "utf-16le" ? buffer : Buffer.from(bytes).swap16();
    return { text: units.toString("utf16le", 2), encoding: wide };
  }
  const marked = UTF8_BOM.every((byte, index) => bytes[index] === byte);
  const start = marked ? UTF8_BOM.length : 0;
  if (isUtf8(bytes)) return { text: buffer.toString("utf8", start), encoding: marked ? "utf-8-bom" : "utf-8" };
  const text = buffer
    .toString("latin1", start)
    .replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
  return { text, encoding: marked ? "windows-1252-bom" : "windows-1252" };
}

export function encodeText(text: string, encoding: Encoding): Uint8Array {
  switch (encoding) {
    case "utf-8":
      return Buffer.from(text);
    case "utf-8-bom":
      return Buffer.from(`\ufeff${text}`);
    case "utf-16le":
      return Buffer.from(`\ufeff${text}`, "utf16le");
    case "utf-16be":
      return Buffer.from(`\ufeff${text}`, "utf16le").swap16();
    case "windows-1252":
      return encodeWindows1252(text);
    case "windows-1252-bom":
      return Buffer.concat([UTF8_BOM, encodeWindows1252(text)]);
  }
}

export function isBinary(bytes: Uint8Array): boolean {
  const probe = bytes.subarray(0, BINARY_PROBE_BYTES);
  return utf16Of(bytes) ? view(probe).toString("utf16le").includes("\0") : view(probe).includes(0);
}

export function isLegacy(encoding: Encoding): boolean {
  return encoding.startsWith("windows-1252");
}

/** Whether bytes that are not UTF-8 as a whole are marked as UTF-8, or hold letters that are. */
export function isPartlyUtf8(bytes: Uint8Array): boolean {
  return /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/.test(
    view(bytes).toString("latin1"),
  );
}

/** Copies a string. V8 otherwise keeps a whole file alive for as long as any slice of it is. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

function encodeWindows1252(text: string): Uint8Array {
  const narrow = text.replace(/[\x80-\x9f\u0100-\u{10ffff}]/gu, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index >= 0) return String.fromCharCode(0x80 + index);
    throw new CopydeskError(
      "invalid-content",
      `"${character}" can't be saved in this file: it is not UTF-8, and Windows-1252 has no such character. ` +
        "Save the file as UTF-8, then try again.",
    );
  });
  return Buffer.from(narrow, "latin1");
}

function utf16Of(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

function view(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
