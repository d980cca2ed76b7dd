import type { GateListener, GateResult } from "../../desk/build/gate";
import { interruptible } from "./interrupts";

/** Adds to any command's output whether what it published was built first. */
export class BuildNotes implements GateListener {
  private readonly byPath = new Map<unknown, GateResult>();
  readonly whileBuilding = interruptible;

  onResult(result: GateResult): void {
    for (const { path, draft } of result.items) this.byPath.set(path, result).set(draft?.moveTo ?? path, result);
  }

  /** Each object with the `path` of a published item gains `built`, and `notBuiltBecause` if that is false. */
  addToJson(data: unknown): unknown {
    if (this.byPath.size === 0 || typeof data !== "object" || data === null) return data;
    if (Array.isArray(data)) return data.map((each) => this.addToJson(each));
    const result = "path" in data ? this.byPath.get(data.path) : undefined;
    return result ? { ...data, built: result.built, notBuiltBecause: result.notBuiltBecause } : data;
  }

  addToText(text: string): string {
    const reasons = new Set([...this.byPath.values()].flatMap(({ notBuiltBecause }) => notBuiltBecause ?? []));
    return [text, ...[...reasons].map((reason) => `The site was not built first. ${reason}`)].join("\n");
  }
}
