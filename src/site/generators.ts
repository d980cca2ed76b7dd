import { asSettings, type Settings, type SiteFiles } from "../desk/setup/repository-files";
import { folderOf } from "../rules/paths/item-path";
import { collectionAreas, dataArea, folderArea, languagesIn, pageArea, sectionAreas, type Area } from "./common/areas";
import { servedMedia, type Media } from "./common/media";
import { escapeGlob, folderFrom, isInside, isMarkdown, joinPaths, tally } from "./common/paths";

export interface Layout {
  /** The first that covers a file gets it. The one with the id "page" is proposed even when it is empty. */
  readonly areas: readonly Area[];
  /** Globs of files or folders that the generator does not publish. */
  readonly ignored?: readonly string[];
  /** Where attached files can go so that the site serves them. */
  readonly media: Media;
}

export interface Generator {
  readonly name: string;
  /** Matches its settings file, by the path from the site's folder. */
  readonly marker: RegExp;
  /** For a site that has no pages to learn from. */
  readonly frontMatter?: "toml" | "none";
  /** Undefined if the settings file turns out to be some other program's. */
  layout(files: SiteFiles, site: string, marker: string): Promise<Layout | undefined>;
}

const zola: Generator = {
  name: "Zola",
  marker: /^(zola|config)\.toml$/,
  frontMatter: "toml",
  async layout(files, site, marker) {
    const text = await files.text(marker);
    if (!/^\s*base_url\s*=/m.test(text)) return undefined;
    const media = servedMedia(joinPaths(site, "static"), /^\s*base_url\s*=\s*["']([^"']*)/m.exec(text)?.[1]);
    const root = joinPaths(site, "content");
    return { areas: [...sectionAreas(files, root), pageArea(files, root)], media };
  },
};

const hugo: Generator = {
  name: "Hugo",
  marker: /^(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/,
  async layout(files, site, marker) {
    const settings = lowerKeys(await files.settings(marker));
    const certain = /hugo\.\w+$|_default\//.test(marker) || ["baseurl", "contentdir"].some((key) => key in settings);
    if (!certain && !files.below(site).some((path) => /^(archetypes|layouts)\//.test(path))) return undefined;
    const language = settings.defaultcontentlanguage;
    const root = folderFrom(site, settings.contentdir, "content");
    const translations = Object.values(asSettings(settings.languages))
      .map((each) => folderFrom(site, lowerKeys(asSettings(each)).contentdir, "content"))
      .filter((folder) => !isInside(folder, root) && files.below(folder).length > 0);
    const home = files.below(root).length > 0 ? root : (translations[0] ?? root);
    const pages = {
      ...pageArea(files, home, language),
      folders: [...new Set([home, ...translations])].map(escapeGlob),
    };
    return {
      areas: [...sectionAreas(files, home, language), pages, dataArea(folderFrom(site, settings.datadir, "data"))],
      media: servedMedia(folderFrom(site, [settings.staticdir].flat()[0], "static"), settings.baseurl),
    };
  },
};

const jekyll: Generator = {
  name: "Jekyll",
  marker: /^_config\.(ya?ml|toml)$/,
  async layout(files, site, marker) {
    const settings = await files.settings(marker);
    const root = folderFrom(site, settings.source, "");
    const shelf = folderFrom(root, settings.collections_dir, "");
    const { collections, exclude, lang } = settings;
    const names = Array.isArray(collections) ? collections.map(String) : Object.keys(asSettings(collections));
    const inUse = tally(files.below(shelf).flatMap((path) => /^(.*\/)?_posts(?=\/)/.exec(path)?.[0] ?? []));
    const folders = inUse.map(([folder]) => folder);
    const language = languagesIn(files, shelf, lang)[0] ?? "";
    const posts: Area = {
      ...folderArea(
        "posts",
        joinPaths(shelf, folders.find((each) => isInside(each, language)) ?? folders[0] ?? "_posts"),
      ),
      folders: [joinPaths(escapeGlob(shelf), folders.every((folder) => folder === "_posts") ? "" : "**", "_posts")],
      fileName: "{date}-{slug}",
    };
    const patterns = (Array.isArray(exclude) ? exclude : []).map((each) => String(each).replace(/^\.?\/|\/$/g, ""));
    return {
      areas: [
        posts,
        ...names.filter((name) => name !== "posts").map((name) => folderArea(name, joinPaths(shelf, `_${name}`))),
        ...pagesOfJekyll(files, root, settings),
        dataArea(folderFrom(root, settings.data_dir, "_data")),
      ],
      media: servedMedia(root, settings.baseurl, "assets/media"),
      ignored: [
        escapeGlob(folderFrom(site, settings.destination, "_site")),
        ...patterns.filter(Boolean).map((pattern) => joinPaths(escapeGlob(root), pattern)),
      ],
    };
  },
};

/** Jekyll skips folders that begin with an underscore, unless `include` lists them, as many themes do with _pages. */
function pagesOfJekyll(files: SiteFiles, root: string, { include, lang }: Settings): Area[] {
  const included = (Array.isArray(include) ? include.map(String) : []).filter(
    (name) => name.startsWith("_") && files.below(joinPaths(root, name)).some(isMarkdown),
  );
  return [
    ...included.map((name) => folderArea(name, joinPaths(root, name))),
    { ...pageArea(files, root, lang), exclude: [joinPaths(escapeGlob(root), "**/_*/**")] },
  ];
}

const astro: Generator = {
  name: "Astro",
  marker: /^astro\.config\.[cm]?[jt]s$/,
  async layout(files, site, marker) {
    const script = await files.text(marker);
    const source = folderFrom(site, quoted(script, "srcDir"), "src");
    const collections = ["content", "data"].flatMap((name) => collectionAreas(files, joinPaths(source, name)));
    const pages = folderArea("page", joinPaths(source, "pages"));
    return {
      areas: [
        ...collections,
        folderArea("entry", joinPaths(source, "content")),
        pages,
        dataArea(joinPaths(source, "data")),
      ],
      media: servedMedia(folderFrom(site, quoted(script, "publicDir"), "public"), quoted(script, "base")),
    };
  },
};

const eleventy: Generator = {
  name: "Eleventy",
  marker: /^(\.eleventy|eleventy\.config)\.[cm]?[jt]s$/,
  async layout(files, site, marker) {
    const script = await files.text(marker);
    const folder = (name: string): string | undefined => quoted(script, `${name}|set${name}Directory`);
    const root = folderFrom(site, folder("input"), "");
    const ignored = [
      folderFrom(site, folder("output"), "_site"),
      folderFrom(root, folder("includes"), "_includes"),
      folderFrom(root, folder("layouts"), "_includes"),
    ];
    const data = dataArea(folderFrom(root, folder("data"), "_data"));
    // Eleventy serves only what its script passes through. The starter project does so with "public".
    const media = servedMedia(/public\/?["']\s*:\s*["']\/["']/.test(script) ? joinPaths(site, "public") : root);
    return {
      areas: [...sectionAreas(files, root), pageArea(files, root), data],
      ignored: ignored.map(escapeGlob),
      media,
    };
  },
};

const docusaurus: Generator = {
  name: "Docusaurus",
  marker: /^docusaurus\.config\.[cm]?[jt]s$/,
  async layout(files, site, marker) {
    const options = /\bdocs:\s*\{([^{}]*)/.exec(await files.text(marker))?.[1] ?? "";
    const docs = folderArea("docs", folderFrom(site, quoted(options, "path"), "docs"));
    const versions = [joinPaths(site, "versioned_docs")].filter((folder) => files.below(folder).length > 0);
    return {
      areas: [
        { ...docs, folders: [...docs.folders, ...versions.map(escapeGlob)] },
        folderArea("blog", joinPaths(site, "blog")),
        { ...folderArea("translation", joinPaths(site, "i18n")), home: undefined },
        folderArea("page", joinPaths(site, "src/pages")),
      ],
      media: servedMedia(joinPaths(site, "static")),
    };
  },
};

const mkdocs: Generator = {
  name: "MkDocs",
  marker: /^mkdocs\.ya?ml$/,
  frontMatter: "none",
  async layout(files, site, marker) {
    const settings = await files.settings(marker);
    const root = folderFrom(site, settings.docs_dir, "docs");
    return {
      areas: [folderArea("posts", joinPaths(root, "blog/posts")), pageArea(files, root)],
      ignored: [escapeGlob(folderFrom(site, settings.site_dir, "site"))],
      media: { folder: joinPaths(root, "media") },
    };
  },
};

/** Those with a settings file of an unmistakable name come first. */
export const GENERATORS: readonly Generator[] = [astro, docusaurus, eleventy, mkdocs, zola, jekyll, hugo];

export function plainLayout(files: SiteFiles, site: string): Layout {
  const content = joinPaths(site, "content");
  const written = files.below(site).filter((path) => isMarkdown(path) && folderOf(path) !== "" && path[0] !== ".");
  const root = written.length > 0 && written.every((path) => isInside(path, "content")) ? content : site;
  const pages = { ...pageArea(files, root), folders: [escapeGlob(site)] };
  const data = ["data", "_data", "content"]
    .map((name) => joinPaths(site, name))
    .filter((each) => files.below(each).length);
  return {
    areas: [...sectionAreas(files, root), pages, dataArea(...data)],
    media: { folder: joinPaths(site, "media") },
  };
}

/** A text setting in a script, which is read but never run. */
function quoted(script: string, names: string): string | undefined {
  const code = script.replace(/^\s*\/\/.*$/gm, "");
  return new RegExp(`\\b(?:${names})["']?\\s*[:(]\\s*["'\`]([^"'\`$]*)["'\`]`, "i").exec(code)?.[1];
}

/** Hugo reads its keys in any letter case. */
function lowerKeys(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [key.toLowerCase(), value]));
}
