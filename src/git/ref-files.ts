import { join, sep } from "node:path";
import { CopydeskError } from "../base/errors";
import { pace } from "../base/pace";
import { ParsedFileCache, readFolder } from "./disk";
import type { Layout } from "./layout";
import { parentsOf } from "./paths";
import type { Oid, RefMove } from "./repository";

// eslint-disable-next-line no-control-regex -- the rules of git-check-ref-format
const FORBIDDEN = /[\x00-\x20\x7f~^:?*[\\]|\.\.|@\{|\/[/.]|\.lock(\/|$)|[/.]$/;
const OID = /^([0-9a-f]{40}|[0-9a-f]{64})$/;

export function isRefName(ref: string): boolean {
  return ref.startsWith("refs/") && !FORBIDDEN.test(ref);
}

function parsePacked(text: string): Map<string, Oid> {
  const refs = new Map<string, Oid>();
  for (const line of text.split("\n")) {
    const space = line.indexOf(" ");
    if (space > 0 && !line.startsWith("#")) refs.set(line.slice(space + 1), line.slice(0, space));
  }
  return refs;
}

/**
 * Reads refs straight from their files. Loose refs are always read before packed ones, because `git pack-refs` writes
 * the packed file first and then removes the loose ones.
 */
export class RefFiles {
  readonly packedFile: string;
  private readonly looseFiles = new ParsedFileCache((text) => text.replace(/[\r\n]+$/, ""));
  private readonly packedFiles = new ParsedFileCache(parsePacked);

  constructor(private readonly layout: Layout) {
    this.packedFile = join(layout.commonDir, "packed-refs");
  }

  fileOf(ref: string): string {
    return join(ref === "HEAD" ? this.layout.gitDir : this.layout.commonDir, ref);
  }

  packed(): ReadonlyMap<string, Oid> {
    return this.packedFiles.get(this.packedFile) ?? new Map<string, Oid>();
  }

  read(ref: string, depth = 0): Oid | undefined {
    if (depth > 5 || (ref !== "HEAD" && !isRefName(ref))) return undefined;
    const text = this.looseFiles.get(this.fileOf(ref));
    if (text === undefined) return this.packed().get(ref);
    if (text.startsWith("ref:")) return this.read(text.slice(4).trim(), depth + 1);
    if (OID.test(text)) return text;
    throw new CopydeskError("git-failed", this.damageTo(ref), { path: this.fileOf(ref) });
  }

  private damageTo(ref: string): string {
    return `The ref ${ref} is damaged. Put back the last id in its reflog, or delete ${this.fileOf(ref)}.`;
  }

  async list(prefix: string, onDamaged?: (ref: string, why: string) => void): Promise<Map<string, Oid>> {
    const loose = [];
    for (const found of this.looseBelow(prefix)) {
      const [ref, text] = found;
      if (!OID.test(text) && !text.startsWith("ref:")) onDamaged?.(ref, this.damageTo(ref));
      loose.push(found);
      if (pace.due) await pace.rest();
    }
    return this.withPacked(prefix, loose);
  }

  private *looseBelow(prefix: string): Iterable<[string, string]> {
    if (!isRefName(`${prefix}x`)) return;
    const folder = this.fileOf(prefix.slice(0, -1));
    for (const entry of readFolder(folder)) {
      const ref = prefix + entry.name;
      if (entry.isDirectory()) yield* this.looseBelow(`${ref}/`);
      else if (isRefName(ref)) {
        const text = this.looseFiles.get(folder + sep + entry.name);
        if (text !== undefined) yield [ref, text];
      }
    }
  }

  private withPacked(prefix: string, loose: Iterable<[string, string]>): Map<string, Oid> {
    if (!isRefName(`${prefix}x`)) return new Map();
    const texts = new Map(loose);
    for (const [ref, oid] of this.packed()) if (ref.startsWith(prefix) && !texts.has(ref)) texts.set(ref, oid);
    return new Map([...texts].filter(([, text]) => OID.test(text)).sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** Refuses moves that cannot be made from where the refs are now. */
  check(moves: readonly RefMove[]): void {
    for (const { ref, from, to } of moves) {
      if (this.read(ref) !== from) {
        throw new CopydeskError("stale", `${ref} has changed since it was read. Look at it again, then retry.`);
      }
      if (from !== to && this.looseFiles.get(this.fileOf(ref))?.startsWith("ref:")) {
        const advice = "Use the branch that it points to.";
        throw new CopydeskError("unsupported-repository", `${ref} is a symbolic ref, which can't be moved. ${advice}`);
      }
      if (from || !to) continue;
      const taken = (name: string): boolean => moves.some((move) => move.ref === name) || Boolean(this.read(name));
      const clash = parentsOf(ref).find(taken) ?? [...this.withPacked(`${ref}/`, this.looseBelow(`${ref}/`)).keys()][0];
      if (clash) {
        const why = `git can't have both it and ${clash}. Rename or delete that one.`;
        throw new CopydeskError("already-exists", `${ref} can't be created, because ${why}`);
      }
    }
  }

  /** The lock files that git takes for these moves. */
  locksFor(moves: readonly RefMove[], branch: string | undefined): string[] {
    const files = moves.map(({ ref }) => this.fileOf(ref));
    if (moves.some(({ ref }) => ref === branch)) files.push(this.fileOf("HEAD"));
    if (moves.some(({ from, to }) => from && !to)) files.push(this.packedFile);
    return files.map((file) => `${file}.lock`);
  }
}
