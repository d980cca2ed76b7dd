import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setGateListener } from "../../src/desk/build/gate";
import { requireBuildSettings } from "../../src/desk/build/settings";
import { trust } from "../../src/desk/build/trust";
import { scratchFolder } from "./git";
import { CONFIG, makeSite, page } from "./site";

/** Only Hugo itself can tell that this fails: the shortcode is there, and needs a number. */
export const BREAKS_HUGO = page("Budget", 'Fine.\n\n{{< half "many" >}}\n');

export const HUGO_FILES = {
  "hugo.toml": 'baseURL = "https://example.org/"\ndisableKinds = ["RSS", "taxonomy", "term"]\n',
  "layouts/_default/single.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
  "layouts/_default/list.html": "<h1>List</h1>",
  "layouts/shortcodes/half.html": "{{ div (int (.Get 0)) 2 }}",
};

export const configWith = (site) => `${CONFIG.replace("format: 1", "format: 2")}site: ${JSON.stringify(site)}\n`;

/** A Hugo site whose command counts its runs. `results` has what the gate said of each publish. */
export async function builtSite({ command = "hugo -d {out}", files = {}, trusted = true, settings = {} } = {}) {
  const counter = join(scratchFolder(), "runs");
  const build = `echo run >> "${counter}" && ${command}`;
  const config = configWith({ generator: "hugo", build, ...settings });
  const site = await makeSite({ config, files: { ...HUGO_FILES, ...files } });
  const agree = async (ids = []) =>
    trust(site.desk.repository, requireBuildSettings((await site.desk.begin()).rules), ids);
  if (trusted) await agree();
  const results = [];
  setGateListener(site.desk.repository, {
    whileBuilding: (work) => work(undefined),
    onResult: (result) => results.push(result),
  });
  const runs = () => (existsSync(counter) ? readFileSync(counter, "utf8").split("\n").length - 1 : 0);
  return { ...site, build, agree, results, runs };
}
