import { isPicture, localTarget } from "../../content/markdown/links";
import { isMarkdown } from "../common/paths";
import { scalarPointer, yamlScalars, type YamlScalar } from "../common/yaml-scalars";
import type { Pointer, Scan } from "../model/site";

/** Themes agree on no name for their navigation, but nearly all have one of these words in it. */
export const NAVIGATION = /nav|menu|sidebar|(^|[\W_])toc\b|header|footer/i;
/** Settings whose values are patterns or folders, however much they look like addresses. */
const NO_LINKS = /^(include|exclude|keep_files|collections|permalink|baseurl|source|destination|paginat\w+|\w+_dir)$/;

/** A data file that holds a navigation. */
export function scanNavigation(text: string): Scan {
  return { pointers: pointersOf(yamlScalars(text), () => true) };
}

export function scanSettings(text: string): Scan {
  const scalars = yamlScalars(text).filter(
    ({ path, value }) => !NO_LINKS.test(String(path[0])) && (path[0] !== "defaults" || isPicture(value)),
  );
  return { pointers: pointersOf(scalars, ({ path }) => NAVIGATION.test(path.join(" "))) };
}

/** An item of a list goes with its page, unless it holds other links or a list of its own. */
function pointersOf(scalars: readonly YamlScalar[], inNavigation: (scalar: YamlScalar) => boolean): Pointer[] {
  const isLink = ({ path, value }: YamlScalar): boolean =>
    /^\/\S*$|^\S+\.html(#\S*)?$/.test(value) ||
    isMarkdown(value) ||
    /^(url|link|href)$/.test(String(path.at(-1))) ||
    /^https?:/.test(value);
  const links = new Map<unknown, number>();
  for (const entry of scalars.filter(isLink).flatMap(({ entries }) => entries))
    links.set(entry, (links.get(entry) ?? 0) + 1);
  const lastItem = ({ path }: YamlScalar): number => path.findLastIndex((step) => typeof step === "number");
  const parents = new Set(scalars.flatMap((scalar) => scalar.entries.slice(0, Math.max(0, lastItem(scalar)))));
  return scalars.flatMap((scalar) => {
    const { value, entries } = scalar;
    const target = isLink(scalar) || isPicture(value) ? localTarget(value) : undefined;
    if (!target) return [];
    const pointer = scalarPointer(scalar, "setting", target);
    if (isPicture(target)) return { ...pointer, kind: "image" };
    const item = entries[lastItem(scalar)];
    return item && !item.anchored && !parents.has(item) && links.get(item) === 1 && inNavigation(scalar)
      ? { ...pointer, entry: item.cut }
      : pointer;
  });
}
