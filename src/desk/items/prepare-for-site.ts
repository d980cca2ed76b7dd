import { CopydeskError } from "../../base/errors";
import { draftFlags } from "../../catalog/item";
import { componentsOf } from "../../catalog/parts";
import { componentFaults, problemsIn } from "../../catalog/problems";
import { editFields } from "../../content/front-matter/edit";
import { destinationOf, goesLive, type LiveChange, type PublishTree } from "../core/publish-tree";

/** Refuses content with errors, and clears the flag by which the site's generator would go on hiding a page. */
export async function prepareForSite(publish: PublishTree): Promise<void> {
  for (const liveChange of publish.liveChanges.filter(goesLive)) await ready(publish, liveChange);
}

async function ready(publish: PublishTree, liveChange: LiveChange): Promise<void> {
  const { snapshot, rules, repository } = publish;
  const { item } = liveChange;
  const path = destinationOf(liveChange);
  const entry = await publish.entryAt(path);
  if (!entry) return;
  const main = await snapshot.partAt(path, item.type, entry.oid);
  const components = await componentsOf(rules, snapshot.summaries, main, (at) => publish.entryAt(at));
  for (const part of [{ ...main, entry }, ...components.found]) {
    const bytes = await repository.readBlob(part.entry.oid);
    const error = problemsIn(rules, part.type, part.path, bytes).find(({ severity }) => severity === "error");
    if (error) {
      const where = `line ${error.line}${part.path === path ? "" : ` of its component ${part.path}`}`;
      const message = `${item.path} can't be published until ${where} is mended. ${error.message}`;
      throw new CopydeskError("invalid-content", message, {
        path: part.path === path ? item.path : part.path,
        line: error.line,
      });
    }
    const edits = draftFlags(await snapshot.site(), part.path, part.summary.fields);
    if (edits.length > 0) await publish.write(part.path, editFields(part.path, bytes, edits));
  }
  const [fault] = componentFaults(components);
  if (fault)
    throw new CopydeskError("invalid-content", `${item.path} can't be published. ${fault}`, { path: item.path });
}
