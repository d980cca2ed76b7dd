import { join, resolve } from "node:path";
import { readText } from "../disk";
import type { Layout } from "../layout";
import { parentsOf } from "../paths";
import { expandHome, isOn, userConfigFile, type Settings } from "../settings";
import { needsGitError } from "./index-file";
import { pathPattern, patternLines } from "./patterns";

type Attributes = Map<string, string | boolean | undefined>;

interface Rule {
  readonly matches: (path: string) => boolean;
  readonly words: readonly string[];
}

/** Converts between blobs and working files as gitattributes(5) says, and refuses the conversions that need git. */
export class LineEndings {
  private readonly rules = new Map<string, Rule[]>();
  private readonly macros = new Map<string, readonly string[]>([["binary", ["-text"]]]);

  /** `incoming` has the texts of the .gitattributes files that are about to change, by path. */
  constructor(
    private readonly layout: Layout,
    private readonly settings: Settings,
    private readonly incoming: ReadonlyMap<string, string> = new Map(),
  ) {}

  toWorkingFile(path: string, bytes: Buffer): Buffer {
    const { text, crlf } = this.policy(path);
    if (!text || !crlf || (text === "auto" && (isBinary(bytes) || bytes.includes("\r")))) return bytes;
    return Buffer.from(bytes.toString("latin1").replace(/\r?\n/g, "\r\n"), "latin1");
  }

  async toBlob(path: string, bytes: Buffer, readStaged: () => Promise<Buffer | undefined>): Promise<Buffer> {
    const { text } = this.policy(path);
    if (!text || !bytes.includes("\r\n")) return bytes;
    if (text === "auto") {
      const staged = await readStaged();
      if (isBinary(bytes) || (staged?.includes("\r\n") && !isBinary(staged))) return bytes;
    }
    return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
  }

  requireNoFilter(path: string, attributes = this.attributesOf(path)): void {
    for (const name of ["filter", "ident", "working-tree-encoding"]) {
      const value = attributes.get(name);
      if (value) throw needsGitError(`${path} has the attribute ${value === true ? name : `${name}=${value}`}`, path);
    }
  }

  private policy(path: string): { text: boolean | "auto"; crlf: boolean } {
    const attributes = this.attributesOf(path);
    this.requireNoFilter(path, attributes);
    const text = attributes.get("text") ?? attributes.get("crlf");
    const eol = attributes.get("eol") ?? (text === "input" ? "lf" : undefined);
    const autocrlf = isOn(this.settings, "core.autocrlf");
    const native = process.platform === "win32" ? "crlf" : "lf";
    const usual = (this.settings.get("core.eol")?.toLowerCase() ?? "native").replace("native", native);
    const byDefault = autocrlf ? this.settings.get("core.autocrlf")?.toLowerCase() !== "input" : usual === "crlf";
    const crlf = eol ? eol === "crlf" : byDefault;
    if (text === undefined) return { text: eol ? true : autocrlf && "auto", crlf };
    return { text: text === "auto" ? text : Boolean(text), crlf };
  }

  private attributesOf(path: string): Attributes {
    const { commonDir } = this.layout;
    const folders = ["", ...parentsOf(path).map((parent) => `${parent}/`)];
    const rules = [
      this.rulesIn(expandHome(this.settings.get("core.attributesfile") ?? userConfigFile("attributes")), ""),
      ...folders.map((folder) => this.rulesIn(`${folder}.gitattributes`, folder)),
      this.rulesIn(join(commonDir, "info", "attributes"), ""),
    ].flat();
    const attributes: Attributes = new Map();
    const apply = (words: readonly string[], depth: number): void => {
      for (const word of words) {
        const [, sign, name = "", value] = /^([-!]?)([^=]*)(?:=(.*))?$/.exec(word) ?? [];
        attributes.set(name, sign === "!" ? undefined : sign === "-" ? false : (value ?? true));
        if (word === name && depth < 8) apply(this.macros.get(name) ?? [], depth + 1);
      }
    };
    for (const { matches, words } of rules) if (matches(path)) apply(words, 0);
    return attributes;
  }

  private rulesIn(file: string, folder: string): Rule[] {
    const known = this.rules.get(file);
    if (known) return known;
    const rules = [];
    for (const line of patternLines(this.incoming.get(file) ?? readText(resolve(this.layout.root, file)))) {
      const [first = "", ...words] = line.match(/"(\\.|[^"\\])*"|\S+/g) ?? [];
      const pattern = first.replace(/^"(.*)"$/, "$1");
      if (pattern.startsWith("[attr]")) this.macros.set(pattern.slice("[attr]".length), words);
      else rules.push({ matches: pathPattern(folder, pattern, isOn(this.settings, "core.ignorecase")), words });
    }
    this.rules.set(file, rules);
    return rules;
  }
}

/** Git's own test: a null, a lone carriage return, or more than one control character in 128. */
function isBinary(bytes: Buffer): boolean {
  let [printable, control] = [0, bytes.at(-1) === 0x1a ? -1 : 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte === 0 || (byte === 13 && bytes[at + 1] !== 10)) return true;
    if (byte === 10 || byte === 13) continue;
    if (byte === 127 || (byte < 32 && ![8, 9, 12, 27].includes(byte))) control++;
    else printable++;
  }
  return printable >> 7 < control;
}
