import { basename, dirname } from "node:path";
import type { PreviewServer } from "../../desk/preview/server";
import type { SideName } from "../../desk/preview/side";
import type { SitePreview } from "../../desk/preview/site-preview";
import type { PreviewView, SideView } from "../../protocol/preview";
import type { PreviewSubject } from "./site-builds";

export function pageOf({ pages }: SitePreview, path: string): SitePreview["pages"][number] | undefined {
  return pages.find(({ item }) => item.path === path) ?? pages[0];
}

export function previewView(
  { path, release }: PreviewSubject,
  built: SitePreview,
  server: PreviewServer,
  building: boolean,
): PreviewView | undefined {
  const page = pageOf(built, path);
  if (!page) return undefined;
  const side = (name: SideName): SideView => {
    const { url, remark } = page[name];
    const version = basename(dirname(built.sites[name]?.folder ?? ""));
    return { url: url && server.urlOf(name, url), address: url, remark, version };
  };
  return {
    pages: built.pages.map(({ item }) => ({ path: item.path, title: item.title })),
    selected: page.item.path,
    live: side("live"),
    draft: side("draft"),
    draftLabel: release === undefined ? "Once published" : `With ${release}`,
    building,
    runsScripts: server.runsScripts,
  };
}
