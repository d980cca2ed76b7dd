import { asSettings, type Settings } from "../model/settings";
import { pathInside } from "../common/paths";
import { globPattern } from "./roles";
import { listOf, textOf, type JekyllSettings } from "./settings";

/** The front matter that `defaults` gives a file, by Jekyll's name for it and its collection or "pages". */
export function defaultsOf(settings: JekyllSettings): (relative: string, type: string | undefined) => Settings {
  const shelf = pathInside(settings.collectionsFolder, settings.source);
  const sets = listOf(settings.values.defaults)
    .map((set) => {
      const { scope, values } = asSettings(set);
      const written = textOf(asSettings(scope).path).replace(/^\//, "");
      const path = shelf && written.startsWith(`${shelf}/`) ? pathInside(written, shelf) : written;
      const type = textOf(asSettings(scope).type).replace(/^(page|post|draft)$/, "$1s");
      const glob = path.includes("*") ? new RegExp(`^${globPattern(path, "[^/]")}(?:/|$)`) : undefined;
      return { path, glob, type, length: written.length, values: asSettings(values) };
    })
    // The longer path wins, then the scope with a type, then the later one.
    .sort((one, other) => one.length - other.length || Number(one.type !== "") - Number(other.type !== ""));
  return (relative, type) => {
    const found: Record<string, unknown> = {};
    for (const set of sets) {
      if ((set.type === "" || set.type === type) && (set.glob?.test(relative) ?? relative.startsWith(set.path)))
        Object.assign(found, set.values);
    }
    return found;
  };
}
