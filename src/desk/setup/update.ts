import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { itemsUnder } from "../../catalog/items-under";
import { configTextsAt, menusAt } from "../../catalog/live-rules";
import type { Snapshot } from "../../catalog/snapshot";
import type { Value } from "../../content/document";
import { requireRules } from "../../rules/config/read-rules";
import type { Rules } from "../../rules/model/rules";
import { FORMAT } from "../../rules/schema/files";
import { folderFrom, tally } from "../../site/common/paths";
import { findSite, type FoundSite } from "../../site/find-site";
import { administer, type Administered, type Change } from "../admin/administer";
import { ConfigEdit } from "../admin/config-edit";
import type { Desk } from "../core/desk";
import { typeSettings } from "./config-text";
import { siteSettings, typesFor, type Proposal, type ProposedType } from "./propose";
import { RepositoryFiles } from "./repository-files";

/** What config.yml lacks. Nothing that it has is changed, except `format`. */
export interface Additions extends Pick<Proposal, "site" | "media" | "types"> {
  readonly format?: number;
}

export interface UpdateProposal extends Additions, Pick<Proposal, "generator" | "siteFolder" | "liveBranch"> {
  /** A unified diff of config.yml. Empty if there is nothing to add. */
  readonly patch: string;
  /** The items that would have another state, because the generator reads their flags otherwise than was guessed. */
  readonly stateChanges: readonly { readonly path: string; readonly from: string; readonly to: string }[];
  /** The files that would become items. */
  readonly newItems: readonly string[];
  /** What was found and is not proposed, with the reason. */
  readonly notes: readonly string[];
}

/** Works out what set-up can now find for a site that is set up already. Writes nothing. */
export async function proposeUpdate(desk: Desk, options: { folder?: string } = {}): Promise<UpdateProposal> {
  const snapshot = await desk.catalog.refresh();
  const { rules, repository, live } = snapshot;
  const items = new Map(desk.catalog.index.items);
  const files = await RepositoryFiles.read(repository, rules.liveBranch);
  const found = await findSite(files, rules.site?.root ?? folderFrom("", options.folder, ""));
  const texts = await configTextsAt(repository, live.tree);
  const config = new ConfigEdit("config.yml", texts["config.yml"]);
  // Whoever named another generator by hand knows better, and the layout of this one would not fit.
  const fits = !rules.site || (rules.site.generator === found.id && rules.site.root === found.folder);
  const types = fits ? await missingTypes(files, found, rules) : [];
  const site = await siteSettings(files, found);
  const lacksBuild = fits && site.build !== undefined && rules.site?.build === undefined;
  const additions: Additions = {
    ...(config.get(["format"]) !== FORMAT && { format: FORMAT }),
    ...((!rules.site || lacksBuild) && { site }),
    ...(!rules.media && fits && { media: found.media }),
    types: rules.people.restricted ? [] : types,
  };
  add(config, additions);
  const [before = "", after = ""] = [texts["config.yml"], config.text];
  const inputs = { menus: await menusAt(repository, live.tree, texts), plugins: desk.catalog.rules.plugins };
  const next = requireRules({ ...texts, "config.yml": after }, inputs);
  const patchOptions = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  return {
    generator: found.generator.name,
    siteFolder: found.folder,
    liveBranch: rules.liveBranch,
    ...additions,
    patch: before === after ? "" : createTwoFilesPatch(config.path, config.path, before, after, "", "", patchOptions),
    ...(before === after ? { stateChanges: [], newItems: [] } : await effectsOf(snapshot, items, next)),
    notes: rules.people.restricted ? types.map(whyLeftOut) : [],
  };
}

/** Adds what was proposed to config.yml, as an administrator's change. */
export function updateSetUp(desk: Desk, additions: Additions, message?: string): Promise<Administered> {
  const change: Change = ({ files }) => {
    add(files["config.yml"], additions);
    return "Update Copydesk's set-up";
  };
  return administer(desk, change, message);
}

function add(config: ConfigEdit, { format, site, media, types }: Additions): void {
  if (site && !format && config.get(["format"]) !== FORMAT) {
    throw new CopydeskError("usage", `"site" needs format ${FORMAT}. Keep both in the proposal, or neither.`);
  }
  if (format) config.set(["format"], format);
  for (const type of types) config.add(["types", type.id], typeSettings(type) as Record<string, Value>);
  if (site && config.get(["site"]) === undefined) config.add(["site"], { ...site });
  else if (site?.build && config.get(["site", "build"]) === undefined) config.set(["site", "build"], site.build);
  if (media) config.add(["media"], { ...media });
}

async function missingTypes(files: RepositoryFiles, found: FoundSite, rules: Rules): Promise<ProposedType[]> {
  const existing = [...rules.types.values()];
  const usual = tally(existing.filter((type) => !type.isComponent).map((type) => type.workflow.id))[0]?.[0];
  const workflow = usual ?? [...rules.workflows.keys()][0] ?? "";
  const site = { ...found, areas: found.areas.filter(({ holds }) => holds !== "yaml") };
  const { types } = await typesFor(
    files,
    site,
    existing.map(({ id, source }) => ({ id, files: source.files, exclude: source.exclude })),
  );
  return types.filter(({ count }) => count > 0).map((type) => ({ ...type, workflow }));
}

function whyLeftOut({ count, files }: ProposedType): string {
  return (
    `No type covers ${counted(count, "page")} in ${listed(files)}. None is proposed, since only some roles ` +
    "could then change them. Add the type and its permissions together."
  );
}

async function effectsOf(
  snapshot: Snapshot,
  items: ReadonlyMap<string, Item>,
  rules: Rules,
): Promise<Pick<UpdateProposal, "stateChanges" | "newItems">> {
  const after = await itemsUnder(snapshot, rules, snapshot.liveRef, snapshot.live);
  after.sort((one, other) => (one.path < other.path ? -1 : 1));
  return {
    stateChanges: after.flatMap(({ path, live }) => {
      const [from, to] = [items.get(path)?.live?.state.id, live?.state.id];
      return from && to && from !== to ? { path, from, to } : [];
    }),
    newItems: after.filter(({ path }) => !items.has(path)).map(({ path }) => path),
  };
}
