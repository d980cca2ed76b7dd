import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { siteTreeOf } from "../../catalog/site-tree";
import type { Snapshot } from "../../catalog/snapshot";
import { whyHidden } from "../../catalog/visibility";
import { MODE, type Entry, type Oid } from "../../git/repository";
import { GENERATORS } from "../../site/generators";
import type { SiteFile } from "../../site/model/site";
import { buildComposed, composeItems, NO_OUTPUT } from "../build/build";
import { buildTree, type BuildOptions } from "../build/build-tree";
import { describeBuildProblem } from "../build/problems";
import { requireBuildSettings } from "../build/settings";
import { requireTrust } from "../build/trust";
import type { Desk } from "../core/desk";
import { fileFor, readBuiltSite, type BuiltSite } from "./built-site";
import type { SideName } from "./side";

/** An item in one build: its path from the site's root, or else a `remark` that says why it has none. */
export interface BuiltPage {
  readonly url?: string;
  readonly remark?: string;
}

export interface SitePreview {
  readonly sites: Readonly<Record<SideName, BuiltSite | undefined>>;
  readonly pages: readonly ({ readonly item: Item } & Readonly<Record<SideName, BuiltPage>>)[];
}

/** Builds the live site, and the site with these items published. It throws whatever keeps the second from being built. */
export async function previewSite(desk: Desk, paths: readonly string[], signal?: AbortSignal): Promise<SitePreview> {
  const context = await desk.begin();
  const { snapshot } = context;
  requireTrust(snapshot.repository, requireBuildSettings(snapshot.rules));
  const { tree, items } = await composeItems(context, paths);
  const destinations = items.map(({ path, draft }) => draft?.moveTo ?? path);
  const mapped = await snapshot.siteReader?.filesAt(tree, destinations);
  const files = destinations.map((path) => mapped?.get(path)?.file);
  const shown = files.some((file) => file && whyHidden(file)) ? await withHiddenPages(snapshot, tree) : { tree };
  const { ok, out, problems } = await buildComposed(snapshot, { tree: shown.tree, items }, { ...shown, signal });
  if (!ok) throw new CopydeskError("build-failed", problems.slice(0, 1).map(describeBuildProblem).join(), { problems });
  if (!out) throw new CopydeskError("not-found", NO_OUTPUT);

  const draft = await readBuiltSite(
    out,
    files.flatMap((file) => file?.url ?? []),
  );
  const liveOut = items.some(({ onSite }) => onSite) && (await buildTree(snapshot, snapshot.live.tree, { signal })).out;
  const live = liveOut
    ? await readBuiltSite(
        liveOut,
        items.flatMap(({ url }) => url ?? []),
      )
    : undefined;
  const liveFiles = await snapshot.siteReader?.filesAt(
    snapshot.live.tree,
    items.map(({ path }) => path),
  );
  const pages = items.map(async (item, index) => ({
    item,
    live: !item.onSite
      ? { remark: item.hiddenBecause ?? (item.live ? "It is not on the site." : "It has never been published.") }
      : await pageIn(live, liveFiles?.get(item.path)?.file),
    draft: item.latest ? await pageIn(draft, files[index]) : { remark: "Publishing this draft deletes the page." },
  }));
  return { sites: { live, draft }, pages: await Promise.all(pages) };
}

async function pageIn(site: BuiltSite | undefined, file: SiteFile | undefined): Promise<BuiltPage> {
  if (!site) return { remark: "The live site does not build on this computer." };
  const hidden = file && whyHidden(file);
  if (file?.url && (await fileFor(site, file.url)))
    return { url: file.url, remark: hidden && `The site would not show it. ${hidden}` };
  if (hidden) return { remark: `The site's generator leaves it out. ${hidden}` };
  if (file?.url) return { remark: `The site's generator made no page at ${file.url}.` };
  const unknown = "No address of its own is known";
  return (await fileFor(site, site.base))
    ? { url: site.base, remark: `${unknown}, so this is the front page.` }
    : { remark: `${unknown}.` };
}

async function withHiddenPages(snapshot: Snapshot, tree: Oid): Promise<{ tree: Oid } & BuildOptions> {
  const { repository, summaries, rules } = snapshot;
  const { generator, root } = requireBuildSettings(rules);
  const { showHidden } = await GENERATORS[generator].build();
  const { environment, files = [] } =
    (await showHidden?.({ tree: siteTreeOf(repository, summaries, tree), root })) ?? {};
  const edits = new Map<string, Entry>();
  for (const [path, text] of files)
    edits.set(path, { mode: MODE.file, oid: await repository.writeBlob(Buffer.from(text)) });
  return { tree: await repository.editTree(tree, edits), environment };
}
