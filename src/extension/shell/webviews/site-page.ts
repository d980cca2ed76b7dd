import type { Context } from "../../../desk/core/context";
import type { PageState } from "../../../protocol/page";
import type { Site } from "../sites/site";
import type { Sites } from "../sites/sites";

/** A page about a whole site, or the reason why there is none to show yet. */
export async function sitePage<View>(
  sites: Sites,
  site: Site | undefined,
  draw: (site: Site, context: Context) => Promise<PageState<View>> | PageState<View>,
): Promise<PageState<View>> {
  if (!site || !sites.all.includes(site)) {
    return { kind: "empty", heading: "This site is no longer open", detail: "Open its folder, and then this page." };
  }
  return whenLoaded(site, (context) => draw(site, context));
}

export async function whenLoaded<View>(
  site: Site,
  draw: (context: Context) => Promise<PageState<View>> | PageState<View>,
): Promise<PageState<View>> {
  if (site.fault) return { kind: "error", heading: "The site can't be read", detail: site.fault.message };
  if (site.context && site.progress === undefined) return draw(site.context);
  return { kind: "loading", heading: "Reading the site…", detail: `${Math.round((site.progress ?? 0) * 100)}%` };
}
