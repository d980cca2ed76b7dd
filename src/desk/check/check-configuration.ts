import { counted, listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { configTextsAt } from "../../catalog/live-rules";
import type { Snapshot } from "../../catalog/snapshot";
import { lint } from "../../rules/config/lint";
import { covers, type Scheme } from "../../rules/model/section";
import { ConfigFile } from "../../rules/schema/config-file";
import type { Finding } from "../core/finding";

/** What valid rules allow but nobody is likely to want. */
export async function configurationFindings(
  { repository, live, rules }: Snapshot,
  items: readonly Item[],
): Promise<Finding[]> {
  const texts = await configTextsAt(repository, live.tree);
  const findings = lint({ texts, rules }).map(({ file, ...rest }): Finding => ({
    severity: "warning",
    path: file,
    ...rest,
  }));
  for (const scheme of rules.schemes) {
    const paths = items.filter((item) => isUnassigned(scheme, item)).map(({ path }) => path);
    if (paths.length === 0) continue;
    const file = new ConfigFile("sections.yml", texts["sections.yml"] ?? "");
    const access = scheme.denyUnassigned
      ? "closed to all who can't bypass sections"
      : "open to every section's editors";
    findings.push({
      severity: "warning",
      kind: "unassigned",
      path: file.path,
      line: file.lineOf([scheme.id]),
      message: `${scheme.label} has no section for ${counted(paths.length, "item")}: ${listed(paths.sort(), "and", 5)}. Such content is ${access}. Give it a section.`,
    });
  }
  return findings;
}

function isUnassigned(scheme: Scheme, { path, type, live, latest }: Item): boolean {
  if (!covers(scheme, type.id)) return false;
  const assignments = [live, latest].flatMap((version) => (version ? scheme.assignmentOf({ path, ...version }) : []));
  return assignments.every(({ sections, fault }) => sections.length === 0 && !fault);
}
