import { posix } from "node:path";
import type { Fields } from "../../content/document";
import type { Address } from "../../content/markdown/addresses";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { isMarkdown } from "../common/paths";
import { addressOfName, addressOfUrl } from "../model/addresses";
import { asSettings, type Settings } from "../model/settings";
import type { SiteFile, SiteTree } from "../model/site";
import { aliasesOf, type Alias } from "./aliases";
import { cascadesOf, withCascades, type Cascade, type Kind } from "./cascade";
import { contentPathOf, lookupKey, type ContentPath } from "./content-path";
import { dateReader } from "./dates";
import { folderReader, NO_SURROUNDINGS, type IndexFile, type Surroundings } from "./folders";
import { regexMatcher } from "./glob";
import { visibilityOf, withinSection, type Visibility } from "./hiding";
import type { Language } from "./languages";
import { placesOf } from "./mounts";
import { pageUrl } from "./page-url";
import { permalinksOf, type PageFacts, type Permalink } from "./permalinks";
import type { Project } from "./project";
import { lowerKeys, textOf, textsOf } from "./settings";
import { addressVersions, LOGICAL_PATHS, PLAIN_YES } from "./version";

/** Unless they are quoted, older versions read these words as true. */
const YAML_YES = /^(y|Y|yes|Yes|YES|on|On|ON)$/;

export interface HugoFile extends SiteFile {
  /** For a file in the content. */
  readonly content?: ContentPath | undefined;
  /** Whether refs can find it. */
  readonly isPage?: boolean;
  /** For a file in a leaf bundle, the bundle's own page. */
  readonly bundle?: ContentPath;
  /** The addresses that it has besides `url`, or may have. */
  readonly otherUrls?: readonly string[];
  readonly aliases?: readonly Alias[];
}

export function namesOf({ content, isPage, otherUrls = [] }: HugoFile): Address[] {
  const urls = otherUrls.map(addressOfUrl);
  if (!content || !isPage) return urls;
  const { language, logical } = content;
  return [pageAddress(language, logical), bareNameAddress(language, nameOf(logical)), ...urls];
}

export function pageAddress({ code }: Language, logical: string): Address {
  return addressOfName("page", code, lookupKey(logical));
}

export function bareNameAddress({ code }: Language, name: string): Address {
  return addressOfName("name", code, lookupKey(name));
}

export function taxonomiesOf({ settings }: Language): string[] {
  const plurals = Object.values(asSettings(settings.taxonomies ?? { tag: "tags", category: "categories" }));
  return textsOf(plurals).map(lookupKey);
}

/** Says what becomes of each file of one tree. */
export class Describer {
  private readonly surroundingsOf;
  private readonly ignored;
  private readonly versions;
  private readonly rules = new Map<Language, LanguageRules>();
  private readonly sections = new Map<IndexFile, Visibility>();

  constructor(
    private readonly tree: SiteTree,
    private readonly project: Project,
  ) {
    this.surroundingsOf = folderReader(tree, project);
    this.versions = addressVersions(project.since);
    this.ignored = textsOf(project.settings.ignorefiles).map(regexMatcher);
  }

  async describe(path: string, fields: Fields): Promise<HugoFile> {
    const content = contentPathOf(this.project, path);
    if (!content) return this.outsideContent(path, fields);
    if (/(^|\/)[.#]|~$/.test(content.file) || this.ignored.some((matches) => matches(`/${path}`))) {
      return { path, fields, url: null, hidden: "Hugo ignores a file of this name. Rename it, or change ignoreFiles." };
    }
    const { mount, folder, role } = content;
    const isIndex = role === "leaf" || role === "branch";
    const around =
      isIndex && folder === mount.target
        ? NO_SURROUNDINGS
        : await this.surroundingsOf(mount, isIndex ? folderOf(folder) : folder);
    const copied = /\.html?$/.test(path) && Object.keys(fields).length === 0 && !this.project.since(LOGICAL_PATHS);
    if (role === "resource" || (copied && role !== "leaf")) return this.resource(path, fields, content, around);
    const [leaf] = around.leaves;
    if (!leaf) return this.page(path, fields, content, around);
    const hidden = `Hugo makes no page of it, because ${leaf.path} turns the folder into one page. Rename that to _index.md, or move this one out.`;
    return { path, fields, url: null, content, bundle: leaf.content, hidden };
  }

  private outsideContent(path: string, fields: Fields): HugoFile {
    const { mounts, languages, foreign } = this.project;
    const places = placesOf(mounts, path);
    if (places.length === 0 && isMarkdown(path) && !foreign.has("content")) {
      const hidden =
        "It is in none of the folders that Hugo reads. Move it into one, or name its folder in the settings.";
      return { path, fields, url: null, hidden };
    }
    const { base } = languages[0];
    const urls = places.flatMap((place) => (place.mount.component === "static" ? base + place.path : []));
    return { path, fields, url: urls[0] ?? null, otherUrls: urls.slice(1) };
  }

  private async page(path: string, fields: Fields, content: ContentPath, around: Surroundings): Promise<HugoFile> {
    const { since } = this.project;
    let own = lowerKeys(fields, 0);
    if (YAML_YES.test(textOf(own.draft)) && !since(PLAIN_YES)) {
      own = { ...own, draft: !/^draft\s*[:=]\s*["']/im.test((await this.tree.text(path)) ?? "") };
    }
    const facts = this.factsOf(content, own, around.branches);
    let visibility = visibilityOf(facts, own, since);
    for (const section of since(LOGICAL_PATHS) ? [] : facts.sections) {
      if (section.content.logical)
        visibility = withinSection(visibility, this.sectionVisibility(section, around), section.path);
    }
    const urls = visibility.linkable ? [] : this.urlsOf(facts);
    const url = urls.length === 1 ? (urls[0] ?? null) : null;
    const aliases = aliasesOf(facts.fields.aliases, content, url, since);
    const redirects = aliases.flatMap((alias) => alias.urls);
    return { path, fields, url, content, isPage: true, otherUrls: url ? [] : urls, aliases, redirects, ...visibility };
  }

  /** A picture or a document goes to the address of the page whose folder it is in, in each language. */
  private resource(path: string, fields: Fields, content: ContentPath, { leaves, branches }: Surroundings): HugoFile {
    const nearest = branches.filter((each) => each.content.folder === branches[0]?.content.folder);
    const owners = (leaves.length > 0 ? leaves : nearest).toSorted(
      (one, other) =>
        Number(other.content.language === content.language) - Number(one.content.language === content.language),
    );
    const urls = owners.flatMap((owner) =>
      this.urlsOf(this.factsOf(owner.content, owner.fields, branches)).map((url) =>
        posix.join(url.replace(/\.html$/, ""), content.file.slice(owner.content.folder.length)),
      ),
    );
    const { base, prefix } = content.language;
    if (leaves.length === 0 && base !== null) urls.push(base + prefix + content.file, base + content.file);
    return { path, fields, url: urls[0] ?? null, content, bundle: leaves[0]?.content, otherUrls: urls.slice(1) };
  }

  private factsOf(content: ContentPath, own: Settings, branches: readonly IndexFile[]): PageFacts {
    const { language, role, logical } = content;
    const { cascades, readDates, taxonomies } = this.rulesOf(language);
    const sections = branches.filter(
      (each) => each.content.language === language && each.content.folder.length < logical.length,
    );
    const [top = "", below] = lookupKey(logical).split("/");
    const listKind: Kind = top === "" ? "home" : !taxonomies.includes(top) ? "section" : below ? "term" : "taxonomy";
    const kind = role === "branch" ? listKind : "page";
    const inherited = [
      ...cascadesOf(role === "branch" && own.cascade),
      ...sections.flatMap((each) => each.cascades),
      ...cascades,
    ];
    const fields = withCascades(own, inherited, content, kind);
    return { content, kind, fields, dates: readDates(fields, nameOf(logical)), sections };
  }

  /** Several, if the address depends on a version that is not known. */
  private urlsOf(facts: PageFacts): string[] {
    const { permalinks } = this.rulesOf(facts.content.language);
    const { kind, content, sections } = facts;
    const mayDiffer = kind !== "page" || content.logical.includes(" ") || sections.some(({ fields }) => fields.slug);
    const versions = mayDiffer ? this.versions : this.versions.slice(0, 1);
    return [...new Set(versions.flatMap((version) => pageUrl(facts, permalinks, version) ?? []))];
  }

  private sectionVisibility(section: IndexFile, { branches }: Surroundings): Visibility {
    const { content, fields } = section;
    const known = this.sections.get(section);
    const visibility = known ?? visibilityOf(this.factsOf(content, fields, branches), fields, this.project.since);
    if (!known) this.sections.set(section, visibility);
    return visibility;
  }

  private rulesOf(language: Language): LanguageRules {
    const rules = this.rules.get(language) ?? rulesOf(language, this.project);
    this.rules.set(language, rules);
    return rules;
  }
}

interface LanguageRules {
  readonly cascades: readonly Cascade[];
  readonly permalinks: readonly Permalink[];
  readonly readDates: ReturnType<typeof dateReader>;
  readonly taxonomies: readonly string[];
}

function rulesOf(language: Language, { since }: Project): LanguageRules {
  const { settings } = language;
  return {
    cascades: cascadesOf(settings.cascade),
    permalinks: permalinksOf(settings.permalinks),
    readDates: dateReader(settings, since(LOGICAL_PATHS) === true),
    taxonomies: taxonomiesOf(language),
  };
}
