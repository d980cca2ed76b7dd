import { Diagnostic, Disposable, languages, Uri, workspace } from "vscode";
import { menusAt } from "../../catalog/live-rules";
import { decodeText } from "../../content/text";
import { lint } from "../../rules/config/lint";
import { liveBranchIn, readRules } from "../../rules/config/read-rules";
import { CONFIG_FOLDER } from "../../rules/paths/item-path";
import { CONFIG_FILES, type ConfigName, type ConfigTexts } from "../../rules/schema/files";
import { diagnosticAt } from "../shell/files/diagnostics";
import { openDocument, workingUri } from "../shell/files/uris";
import { showError } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";

const SETTLE_MS = 300;

export function configNameOf(sites: Sites, uri: Uri): { site: Site; name: ConfigName } | undefined {
  const place = uri.scheme === "file" && uri.path.includes(`/${CONFIG_FOLDER}/`) ? sites.locate(uri) : undefined;
  const name = CONFIG_FILES.find((each) => place?.path === `${CONFIG_FOLDER}/${each}`);
  return place && name && { site: place.site, name };
}

/** While a configuration file is open, underlines what is wrong in all four as they stand, saved or not. */
export function showConfigurationProblems(sites: Sites): Disposable {
  const collection = languages.createDiagnosticCollection("Copydesk configuration");
  let timer: NodeJS.Timeout | undefined;
  let updating = Promise.resolve();
  const update = async (): Promise<void> => {
    const open = workspace.textDocuments.flatMap(({ uri }) => {
      const place = configNameOf(sites, uri);
      return place ? [{ ...place, uri }] : [];
    });
    const found: [Uri, Diagnostic[]][] = [];
    for (const site of new Set(open.map((each) => each.site))) {
      // The folder may have been opened through a link, and diagnostics must name the file as the editor does.
      const folder = Uri.joinPath(open.find((each) => each.site === site)?.uri ?? workingUri(site, ""), "..", "..");
      found.push(...(await problemsOf(site, folder)));
    }
    collection.clear();
    collection.set(found);
  };
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (updating = updating.then(update).catch(showError)), SETTLE_MS);
  };
  const ifConfiguration = ({ uri }: { uri: Uri }): unknown => configNameOf(sites, uri) && soon();
  return Disposable.from(
    collection,
    new Disposable(() => clearTimeout(timer)),
    workspace.onDidOpenTextDocument(ifConfiguration),
    workspace.onDidCloseTextDocument(ifConfiguration),
    workspace.onDidChangeTextDocument(({ document }) => ifConfiguration(document)),
    sites.onDidChange(soon),
  );
}

async function problemsOf({ desk }: Site, root: Uri): Promise<[Uri, Diagnostic[]][]> {
  const { repository, catalog } = desk;
  const read = CONFIG_FILES.map(async (name) => [name, await textOf(Uri.joinPath(root, CONFIG_FOLDER, name))]);
  const texts = Object.fromEntries(await Promise.all(read)) as ConfigTexts;
  const live = await repository.resolveCommit(liveBranchIn(texts["config.yml"] ?? "") ?? "HEAD");
  const menus = live ? await menusAt(repository, (await repository.readCommit(live)).tree, texts) : undefined;
  const { rules, problems } = readRules(texts, { menus, plugins: catalog.rules.plugins });
  return (rules ? lint({ texts, rules }) : problems).map(({ file, line, message }) => [
    Uri.joinPath(root, file),
    [diagnosticAt(line, message, rules ? "warning" : "error")],
  ]);
}

async function textOf(uri: Uri): Promise<string | undefined> {
  const open = openDocument(uri);
  if (open?.isDirty) return open.getText();
  return workspace.fs.readFile(uri).then(
    (bytes) => decodeText(bytes).text,
    () => undefined,
  );
}
