import { createHash } from "node:crypto";
import type { Candidate, Pointer, Resolution, Scan, ScanProblem, SiteFile } from "../model/site";
import { escapeString, type ScriptSpan, type ScriptValue } from "./script-values";

/**
 * The pointers in a site's scripts. What a string means depends on the settings that import it, so they are all found
 * when the site is opened, and kept by the file that each stands in.
 */
export class ScriptPointers {
  private readonly scans = new Map<string, { pointers: Pointer[]; problems: ScanProblem[] }>();

  /** `script` is blamed for a string that is put together from parts. */
  add(
    script: string,
    value: ScriptValue,
    like: Pick<Pointer, "kind" | "syntax" | "options">,
    entry?: ScriptSpan,
  ): void {
    if (value.kind === "unknown") {
      for (const choice of value.choices ?? [])
        this.add(script, choice, { ...like, options: { ...like.options, perhaps: "yes" } });
    }
    if (value.kind !== "string") return;
    const { written } = value;
    const target = like.syntax === "id" ? value.value : value.value.replace(/[?#].*/, "");
    if (target === "" || (like.syntax !== "id" && /^([a-z][a-z\d+.-]*:|\/\/)/i.test(target))) return;
    const plain = written && written.end - written.start === value.value.length;
    const options = { ...like.options, ...(plain ? { quote: written.quote } : { computed: "yes" }) };
    const path = written?.path ?? script;
    const cut = entry?.path === path ? { entry: { start: entry.start, end: entry.end } } : {};
    this.of(path).pointers.push({ ...like, target, start: written?.start ?? 0, options, ...cut });
  }

  report(path: string, problem: ScanProblem): void {
    this.of(path).problems.push(problem);
  }

  /** It holds the whole scan, since that depends on other files. */
  syntaxOf(path: string): string | undefined {
    const scan = this.scans.get(path);
    return scan && `script ${createHash("sha1").update(JSON.stringify(scan)).digest("hex")}`;
  }

  scan(path: string): Scan | undefined {
    return this.scans.get(path);
  }

  private of(path: string): { pointers: Pointer[]; problems: ScanProblem[] } {
    const scan = this.scans.get(path) ?? { pointers: [], problems: [] };
    this.scans.set(path, scan);
    return scan;
  }
}

/** Fits a resolution to a string of a script: escaped, never rewritten if computed, and unsure behind a condition. */
export function inScript<P extends SiteFile>({ options = {} }: Pointer, resolution: Resolution<P>): Resolution<P> {
  const { quote, computed, perhaps } = options;
  if (!quote && !computed) return resolution;
  const candidates = resolution.candidates.map((candidate): Candidate<P> => ({
    ...candidate,
    rewrite: (to, from) => (quote ? candidate.rewrite(to, from).map((each) => escapeString(each, quote)) : []),
  }));
  return { ...resolution, candidates, ifMissing: perhaps ? "unknown" : resolution.ifMissing };
}

/** The pointer with its target as the script's string has it. The engine tries rewritten ones as they are written. */
export function unescaped(pointer: Pointer): Pointer {
  return pointer.options?.quote ? { ...pointer, target: pointer.target.replace(/\\(.)/g, "$1") } : pointer;
}
