import { CopydeskError } from "../base/errors";
import { MODE } from "../git/repository";
import { componentTypeOf, typeOf } from "./item-type";
import type { LiveSite } from "./locate";

/** The refusal that says why there is no item at a path. */
export async function noItemAt(site: LiveSite, path: string): Promise<CopydeskError> {
  const { rules } = site;
  const message = componentTypeOf(rules, path)
    ? `${path} is a component, which has no state of its own. Act on the item that owns it ("copydesk usage").`
    : typeOf(rules, path)
      ? `There is no item at ${path}. Check the path against "copydesk list". A new file becomes one when it is moved to a draft ("copydesk adopt").`
      : `${path} is not an item: no content type covers it. The types are in .copydesk/config.yml.`;
  return (await linkAt(site, path)) ?? new CopydeskError("not-found", message, { path });
}

/** The refusal for a path that leads through a symbolic link or a submodule. */
export async function linkAt({ repository, live }: LiveSite, path: string): Promise<CopydeskError | undefined> {
  const parts = path.split("/");
  for (let depth = 1; depth <= parts.length; depth++) {
    const start = parts.slice(0, depth).join("/");
    const mode = (await repository.entryAt(live.tree, start))?.mode;
    if (mode !== MODE.symlink && mode !== MODE.submodule) continue;
    const kind = mode === MODE.symlink ? "a symbolic link" : "a submodule";
    const message = `${path} can't be an item: ${start} is ${kind}. Work on the file where it really is.`;
    return new CopydeskError("invalid-path", message, { path });
  }
  return undefined;
}
