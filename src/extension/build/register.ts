import { commands, env, Uri, type Disposable } from "vscode";
import { hasCode } from "../../base/errors";
import { build } from "../../desk/build/build";
import { setGateListener, type GateListener } from "../../desk/build/gate";
import { describeBuildProblem } from "../../desk/build/problems";
import { saveEditors } from "../shell/files/save-editors";
import { addRemedy, messageOf, showInfo, showWarning } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Shell } from "../shell/shell";
import type { Target } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import { BackgroundBuild } from "./background";
import { BuildProblems } from "./problems";
import { whileBuilding } from "./progress";
import { askTrust, offerTrust } from "./trust";

const SHOW_PROBLEMS = { "Show Problems": () => commands.executeCommand("workbench.panel.markers.view.focus") };

export function register({ registry, sites, active }: Shell): Disposable[] {
  const problems = new BuildProblems();
  const background = new BackgroundBuild(sites, active, problems);
  const listening = new WeakSet<Site>();
  const listen = (): void => {
    for (const site of sites.all.filter((each) => !listening.has(each))) {
      listening.add(site);
      setGateListener(site.desk.repository, listenerFor(site, problems));
    }
  };

  registry.add("buildSite", async () => {
    await active.update();
    const target = active.current && (await saveEditors(active.current));
    const site = active.current ? target?.site : await sites.choose();
    if (site) await buildSite(site, target?.item.draft && target, problems);
  });
  registry.add("trustBuild", async (given?: { site?: Site; paths?: readonly string[] }) => {
    const site = given?.site ?? active.current?.site ?? (await sites.choose());
    const paths = given?.paths ?? (active.current?.item.draft ? [active.current.item.path] : []);
    if (site && (await askTrust(site, paths))) showInfo("Copydesk builds the site for each preview and publish.");
  });
  registry.add("cancelBuild", () => background.cancel());
  const remedy = addRemedy(({ code }) => (code === "build-failed" ? SHOW_PROBLEMS : undefined));
  return [problems, background, remedy, sites.onDidChange(listen)];
}

function listenerFor(site: Site, problems: BuildProblems): GateListener {
  const told = new Set<string>();
  return {
    whileBuilding,
    onRefusal: (items, found) =>
      problems.show(
        site,
        items.map(({ path }) => path),
        found,
      ),
    onResult({ notBuiltBecause, needsTrust }) {
      // Many editors have no generator, and need not hear so at each publish.
      if (notBuiltBecause === undefined || told.has(notBuiltBecause)) return;
      told.add(notBuiltBecause);
      const message = `The site was not built first. ${messageOf(notBuiltBecause)}`;
      if (needsTrust) offerTrust(site, [], message);
      else showInfo(message);
    },
  };
}

async function buildSite(site: Site, draft: Target | undefined, problems: BuildProblems): Promise<void> {
  const paths = draft ? [draft.item.path] : [];
  if (!(await askTrust(site, paths))) return;
  const result = await whileBuilding((signal) => build(site.desk, { paths, signal })).catch((error: unknown) => {
    if (!hasCode(error, "cancelled")) throw error;
  });
  if (!result) return;
  problems.show(site, paths, result.problems);
  const {
    out,
    problems: [first],
  } = result;
  const what = draft ? `The site with ${quoted(draft.item.title)}` : "The live site";
  if (first) return showWarning(`${what} does not build. ${describeBuildProblem(first)}`, SHOW_PROBLEMS);
  showInfo(`${what} builds.`, out && !env.remoteName ? { "Show Folder": () => env.openExternal(Uri.file(out)) } : {});
}
