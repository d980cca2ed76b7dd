import { pace } from "../../base/pace";
import { latestBlobOf, partsOf, type Item } from "../../catalog/item";
import { mentionOf } from "../../catalog/item-mentions";
import { fileTypeOf, typeOf } from "../../catalog/item-type";
import { scanOf } from "../../catalog/scans";
import { isOnline, type MappedFile, type SiteMap } from "../../catalog/site-map";
import { addressesOf, lineOfPointer, pointersOf } from "../../catalog/site-pointers";
import type { SiteReader } from "../../catalog/site-reader";
import type { Snapshot } from "../../catalog/snapshot";
import { summarize } from "../../catalog/summaries";
import type { UsageIndex } from "../../catalog/usage-index";
import type { Address } from "../../content/markdown/addresses";
import { referencePath } from "../../rules/fields/references";
import type { Finding } from "../core/finding";
import { problemsOfPage, type PageProblem } from "./page-problems";

/** What to tell the writer of a problem. An error stops the publish. */
export interface PageFinding extends Finding {
  readonly line: number;
  /** Where it stands in the file's text, unless it is in a field. */
  readonly start?: number | undefined;
  readonly target?: string | undefined;
}

/** Tells what is wrong with an item's files in a site whose generator is known, without running it. */
export class PageCheck {
  private constructor(
    private readonly snapshot: Snapshot,
    private readonly map: SiteMap,
    private readonly usage: UsageIndex,
  ) {}

  static async of(snapshot: Snapshot, reader: SiteReader): Promise<PageCheck> {
    return new PageCheck(snapshot, await reader.mapAt(snapshot.live.tree), await snapshot.usage());
  }

  /** For any text of one of the item's files, saved or not. */
  async findingsIn(item: Item, path: string, bytes: Uint8Array): Promise<PageFinding[]> {
    const { site } = this.map;
    const [summary, scan] = [summarize(path, bytes), scanOf(site, path, bytes)];
    const file = await site.describe(path, summary.fields);
    const pointers = pointersOf(path, fileTypeOf(this.snapshot.rules, path), summary, scan);
    const problems = problemsOfPage(this.map, { file, pointers, problems: scan.problems });
    if (problems.length === 0) return [];
    const live = this.map.get(path);
    const known = new Set(
      live && isOnline(live) && item.published ? problemsOfPage(this.map, live).map(({ key }) => key) : [],
    );
    const drafted = await this.draftedBy(item);
    return problems.flatMap((problem) => {
      const finding = this.findingFor(item, { file }, problem, drafted);
      if (!finding) return [];
      const { start, pointer, key } = problem;
      const severity = known.has(key) && finding.kind !== "reference" ? "warning" : finding.severity;
      return { ...finding, severity, path, line: lineOfPointer(path, bytes, problem), start, target: pointer?.target };
    });
  }

  /** For the latest revision of everything that is live or has a draft. A live file is read only if it has a problem. */
  async findings(items: Iterable<Item>): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const item of items) {
      if (pace.due) await pace.rest();
      for (const { path } of item.latest && (item.published || item.draft) ? partsOf(item, item.latest) : []) {
        const [blob, live] = [latestBlobOf(item, path), this.map.get(path)];
        const isSound =
          live &&
          live.oid === blob &&
          !problemsOfPage(this.map, live).some((problem) => this.findingFor(item, live, problem, new Set()));
        if (!blob || isSound) continue;
        for (const { severity, kind, line, message } of await this.findingsIn(
          item,
          path,
          await this.snapshot.repository.readBlob(blob),
        )) {
          findings.push({ severity, kind, path, line, message });
        }
      }
    }
    return findings;
  }

  private findingFor(
    item: Item,
    { file }: Pick<MappedFile, "file">,
    { pointer, severity, message, unshown }: PageProblem,
    drafted: ReadonlySet<Address>,
  ): Omit<Finding, "path"> | undefined {
    if (!pointer) return { severity: "error", kind: "syntax", message };
    if (pointer.suspected) return undefined;
    const mention = mentionOf(this.map.site, pointer, file);
    const found = this.usage.targetOf(mention);
    const comesAlong = found && (found.path === item.path || item.draft?.bonds.includes(found.path));
    if (comesAlong || mention.addresses.some((address) => drafted.has(address))) return undefined;
    const isReference = pointer.syntax === "reference";
    const kind = isReference ? "reference" : "broken-link";
    if (found && !found.published) {
      const advice = isReference ? "Publish the two together." : "Publish it too, or change the link.";
      return {
        severity: "warning",
        kind,
        message: `${pointer.target} leads to ${found.path}, which is not live. ${advice}`,
      };
    }
    if (isReference) {
      // Components, and paths of the wrong kind, have problems of their own.
      if (found || !typeOf(this.snapshot.rules, referencePath(pointer.target))) return undefined;
      return {
        severity: "error",
        kind,
        message: `${pointer.target} does not exist. Correct the path, or remove it from the field.`,
      };
    }
    if (severity === "unknown" && (pointer.field || !unshown || isOnline(unshown))) return undefined;
    return { severity: severity === "fatal" ? "error" : "warning", kind, message };
  }

  /** The addresses of the files that the item's draft adds. */
  private async draftedBy({ draft }: Item): Promise<Set<Address>> {
    const { site } = this.map;
    const addresses = new Set<Address>();
    for (const { path, after } of draft
      ? await this.snapshot.repository.diffTrees(draft.base.tree, draft.tip.tree)
      : []) {
      for (const address of after ? addressesOf(site, await site.describe(path, {})) : []) addresses.add(address);
    }
    return addresses;
  }
}
