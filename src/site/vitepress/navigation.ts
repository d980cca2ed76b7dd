import { ScriptPointers } from "../common/script-pointers";
import { choicesOf, isAbsent, textOf, valueAt, type ScriptValue } from "../common/script-values";

/** The links of the navigation bar and the sidebars, in every language. `path` is the script that has the settings. */
export function navigationOf(path: string, setting: (...keys: string[]) => ScriptValue): ScriptPointers {
  const pointers = new ScriptPointers();
  const visit = (value: ScriptValue, outer: string): void => {
    if (value.kind === "unknown") value.choices?.forEach((each) => visit(each, outer));
    else if (value.kind === "array") value.items.forEach((each) => visit(each, outer));
    else if (value.kind === "call") value.arguments.forEach((each) => visit(each, outer));
    else if (value.kind === "object") {
      const [link, items] = [valueAt(value, "link"), valueAt(value, "items")];
      const given = value.properties.get("base");
      const base = given ? textOf(given, "") : "";
      if (base === undefined) return;
      const options = { base: base || outer };
      pointers.add(
        path,
        link,
        { kind: "link", syntax: "navigation", options },
        isAbsent(items) ? value.cut : undefined,
      );
      visit(items, options.base);
      // Several sidebars are kept by the paths that they are for.
      if (isAbsent(link) && isAbsent(items)) value.properties.forEach((each) => visit(each, outer));
    }
  };
  const locales = setting("locales");
  const themes =
    locales.kind === "object" ? [...locales.properties.values()].map((each) => valueAt(each, "themeConfig")) : [];
  for (const theme of [setting("themeConfig"), ...themes].flatMap(choicesOf)) {
    for (const key of ["nav", "sidebar"]) visit(valueAt(theme, key), "");
  }
  return pointers;
}
