import { hasCode } from "../../base/errors";
import { listed } from "../../base/phrases";
import { hasItemEnding } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";
import { CONFIG_FOLDER, pathFault } from "../../rules/paths/item-path";
import { configurationAt } from "../admin/administer";
import { workingChanges } from "../admin/apply";
import type { Desk } from "../core/desk";
import type { Finding } from "../core/finding";
import { mergeDraft } from "../items/merge-draft";
import { PageCheck } from "../site/check-pages";
import { linkFindings } from "../usage/check-links";
import { configurationFindings } from "./check-configuration";
import { setUpFindings } from "./check-set-up";

/** Everything that is wrong with the site's configuration, content and drafts. Broken configuration is thrown, as by any use case. */
export async function check(desk: Desk): Promise<Finding[]> {
  const snapshot = await desk.catalog.refresh();
  const findings = await configurationFindings(snapshot, [...desk.catalog.index.items.values()]);
  for (const item of desk.catalog.index.items.values()) {
    for (const problem of await snapshot.problemsOf(item))
      findings.push({ kind: "content", path: item.path, ...problem });
  }
  findings.push(...(await draftFindings(snapshot)), ...(await unappliedFindings(desk, snapshot)));
  findings.push(...(await nameFindings(snapshot)), ...(await setUpFindings(snapshot)));
  const pages = snapshot.siteReader && (await PageCheck.of(snapshot, snapshot.siteReader));
  for (const finding of await (pages?.findings([...desk.catalog.index.items.values()]) ?? linkFindings(snapshot)))
    findings.push(finding);
  return findings.sort((one, other) => (one.path < other.path ? -1 : one.path > other.path ? 1 : 0));
}

/** Files that a type covers, but that their names keep from being items. */
async function nameFindings({ repository, live, rules }: Snapshot): Promise<Finding[]> {
  const types = [...rules.types.values()];
  return [...(await repository.listFiles(live.tree)).keys()].flatMap((path): Finding[] => {
    const fault = path.startsWith(`${CONFIG_FOLDER}/`) ? undefined : pathFault(path);
    if (!fault || !hasItemEnding(rules, path) || !types.some((type) => type.matches(path))) return [];
    return [
      { severity: "warning", kind: "unusable-name", path, message: `It ${fault}, so it is not listed. Rename it.` },
    ];
  });
}

/** Hand edits to the configuration do nothing until they are committed, and are best found wrong before that. */
async function unappliedFindings(desk: Desk, { repository, live, liveRef }: Snapshot): Promise<Finding[]> {
  if ((await repository.currentBranch()) !== liveRef) return [];
  try {
    const changes = await workingChanges(repository, live);
    if (changes.size > 0) await configurationAt(desk, await repository.editTree(live.tree, changes));
    const message = 'Its changes do not count yet. Apply them ("copydesk config apply").';
    return [...changes.keys()].map((path) => ({ severity: "warning", kind: "unapplied-config", path, message }));
  } catch (error) {
    if (!hasCode(error, "invalid-config")) throw error;
    const { path = CONFIG_FOLDER, line } = error.details;
    return [
      {
        severity: "error",
        kind: "unapplied-config",
        path,
        line,
        message: error.message.replace(`${path}:${line}: `, ""),
      },
    ];
  }
}

async function draftFindings(snapshot: Snapshot): Promise<Finding[]> {
  const { byPath, strays } = snapshot.drafts;
  const findings = strays.map(({ ref, reason, damaged }): Finding => ({
    severity: damaged ? "error" : "warning",
    kind: damaged ? "damaged-draft" : "stray-branch",
    path: ref,
    message: `Not read as a draft. ${reason}`,
  }));
  for (const draft of byPath.values()) {
    const { path } = draft;
    const { clashes, foreign } = await mergeDraft(snapshot, draft);
    const wayOut = 'Bring the draft up to date ("copydesk merge").';
    if (foreign.length > 0) {
      findings.push({
        severity: "error",
        kind: "foreign-changes",
        path,
        message: `The draft also changes ${listed(foreign)}. ${wayOut}`,
      });
    }
    if (clashes.length > 0) {
      findings.push({
        severity: "warning",
        kind: "conflict",
        path,
        message: `The draft conflicts with the live version. ${wayOut}`,
      });
    }
  }
  return findings;
}
