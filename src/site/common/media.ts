import type { Media } from "../model/generator";
import { joinPaths } from "./paths";

/** A media folder inside one that the generator serves as it is. `base` is its setting for the site's address. */
export function servedMedia(served: string, base?: unknown, name = "media"): Media {
  const prefix = typeof base === "string" ? base.replace(/^(\w+:)?\/\/[^/]*/, "").replace(/^\/+|\/+$/g, "") : "";
  return { folder: joinPaths(served, name), url: `/${joinPaths(prefix, name)}` };
}
