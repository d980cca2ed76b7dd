import { configTextsAt } from "../../catalog/live-rules";
import type { Snapshot } from "../../catalog/snapshot";
import { ConfigFile } from "../../rules/schema/config-file";
import { findSite } from "../../site/find-site";
import type { Finding } from "../core/finding";
import { RepositoryFiles } from "../setup/repository-files";

/** What "init --update" would mend. */
export async function setUpFindings({ repository, live, rules }: Snapshot): Promise<Finding[]> {
  const file = new ConfigFile("config.yml", (await configTextsAt(repository, live.tree))["config.yml"] ?? "");
  const warning = (kind: string, message: string): Finding[] => [
    { severity: "warning", kind, path: file.path, line: file.lineOf(["format"]), message },
  ];
  if (rules.site) {
    const message =
      '"site" belongs to format 2. With format 1, an older Copydesk calls this file broken instead of asking to be upgraded. Run "copydesk init --update".';
    return file.valueAt(["format"]) === 1 ? warning("old-format", message) : [];
  }
  const { id, generator } = await findSite(await RepositoryFiles.read(repository, rules.liveBranch), "");
  const message = `This site is built by ${generator.name}, which this file does not say, so addresses and links are guessed. Run "copydesk init --update".`;
  return id === "plain" ? [] : warning("no-generator", message);
}
