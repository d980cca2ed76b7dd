import { CopydeskError } from "../../base/errors";
import { newlineOf } from "../../content/lines";
import { decodeText } from "../../content/text";
import { isFile } from "../../git/repository";
import { checkAdministrator } from "../../rules/config/review-change";
import { codeOwnerLines } from "../../rules/sections/code-owners";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { apply } from "../core/write-publish";
import { refuse, treeWith, type Administered } from "./administer";

const BEGIN = '# Begin of the lines that "copydesk codeowners" writes from .copydesk/sections.yml.';
const END = '# End of the lines that "copydesk codeowners" writes.';

/** In the order in which GitHub, and then GitLab, look. */
const PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS"] as const;

export async function codeOwners(desk: Desk): Promise<string> {
  const { rules } = await desk.catalog.refresh();
  if (rules.schemes.length === 0) throw new CopydeskError("usage", "There are no sections to export. Add one first.");
  const pages = [...desk.catalog.index.items.values()].flatMap(({ path, type, live, latest }) => {
    const fields = (live ?? latest)?.fields;
    return fields ? [{ path, type, fields }] : [];
  });
  return [BEGIN, ...codeOwnerLines(rules, pages), END].join("\n");
}

/** Commits the export. Lines that people wrote outside its markers stay. */
export async function writeCodeOwners(desk: Desk, message?: string): Promise<Administered> {
  const { summary, moves } = await apply(desk, "codeowners", async (context) => {
    const { live, liveRef } = context.snapshot;
    refuse(checkAdministrator(context.rules, context.person));
    const { path, text } = await presentFile(context);
    const newline = newlineOf(text);
    const block = (await codeOwners(desk)).replaceAll("\n", newline);
    const [start, end] = [text.lastIndexOf(BEGIN), text.lastIndexOf(END)];
    const next =
      start >= 0 && end > start
        ? text.slice(0, start) + block + text.slice(end + END.length)
        : text + (/(^|\n)$/.test(text) ? "" : newline) + block + newline;
    const summary = `Export the sections to ${path}`;
    if (next === text) return { items: [], summary, moves: [] };
    const tree = await treeWith(context, new Map([[path, next]]));
    const to = await context.commit({ tree, parents: [live.oid], message, fallback: summary, records: [] });
    return { items: [], summary, moves: [{ ref: liveRef, from: live.oid, to }] };
  });
  return { summary, revision: moves[0]?.to };
}

/** A new file goes in a hidden folder, where no site generator publishes its addresses. */
async function presentFile({ repository, snapshot }: Context): Promise<{ path: string; text: string }> {
  for (const path of PLACES) {
    const entry = await repository.entryAt(snapshot.live.tree, path);
    if (isFile(entry)) return { path, text: decodeText(await repository.readBlob(entry.oid)).text };
    if (entry)
      throw new CopydeskError("invalid-path", `${path} is a link or a folder. Make it a plain file.`, { path });
  }
  const onGitLab = await repository.entryAt(snapshot.live.tree, ".gitlab-ci.yml");
  return { path: onGitLab ? PLACES[3] : PLACES[0], text: "" };
}
