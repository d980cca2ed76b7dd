import { UNRESTRICTED } from "../model/people";
import { NO_PLUGINS, type Plugins } from "../model/plugins";
import { PROPOSAL_PREFIX, type Rules } from "../model/rules";
import { CONFIG_FOLDER, pathFault } from "../paths/item-path";
import { readAliasRules } from "../schema/aliases";
import { ConfigFile, invalidConfig, type ConfigProblem } from "../schema/config-file";
import { configSchema, FORMAT, type ConfigTexts } from "../schema/files";
import { readLists } from "../schema/lists";
import { readPeople } from "./read-people";
import { readQueues } from "./read-queues";
import { readSchemes } from "./read-schemes";
import { readTypes } from "./read-types";
import { readVocabularies, reportTermValues } from "./read-vocabularies";
import { readWorkflows } from "./read-workflows";

/** What the rules depend on besides their own files. */
export interface RuleInputs {
  /** The texts of the navigation files that sections.yml names, by path. */
  readonly menus?: ReadonlyMap<string, string>;
  readonly plugins?: Plugins;
}

export type RulesResult = { rules: Rules; problems?: undefined } | { rules?: undefined; problems: ConfigProblem[] };

/** There are rules only if nothing is wrong in any file, so a broken file never opens access. */
export function readRules(
  texts: ConfigTexts,
  { menus = new Map(), plugins = NO_PLUGINS }: RuleInputs = {},
): RulesResult {
  const missing = (["config.yml", "workflows.yml"] as const).find((name) => texts[name] === undefined);
  if (missing) {
    const message = "This file is missing. Bring it back from the history, and commit it.";
    return { problems: [{ file: `${CONFIG_FOLDER}/${missing}`, line: 1, message }] };
  }
  const configFile = new ConfigFile("config.yml", texts["config.yml"] ?? "");
  const format = configFile.valueAt(["format"]);
  if (typeof format === "number" && format > FORMAT) {
    configFile.report(["format"], `This site uses format ${format}, and this Copydesk reads ${FORMAT}. Upgrade it.`);
    return { problems: configFile.problems };
  }
  const config = configFile.read(configSchema);
  const workflowsFile = new ConfigFile("workflows.yml", texts["workflows.yml"] ?? "");
  const workflows = readWorkflows(workflowsFile);
  // Later files name things from earlier ones, so their problems would only echo the first.
  if (!config || workflowsFile.problems.length > 0) {
    return { problems: [...configFile.problems, ...workflowsFile.problems] };
  }

  const context = {
    file: configFile,
    typeIds: Object.keys(config.types),
    vocabularies: config.vocabularies ?? {},
    plugins,
  };
  const types = readTypes(context, config.types, workflows);
  const draftPrefix = (config.draftPrefix ?? "drafts").replace(/\/?$/, "/");
  if (`${config.live}/`.startsWith(draftPrefix) || draftPrefix.startsWith(`${config.live}/`)) {
    configFile.report(["draftPrefix"], `Drafts under ${draftPrefix} would clash with the live branch. Pick another.`);
  }
  if (draftPrefix.startsWith(PROPOSAL_PREFIX))
    configFile.report(["draftPrefix"], `${PROPOSAL_PREFIX} is kept for pull requests. Pick another.`);
  const media = config.media && { ...config.media, folder: config.media.folder.replace(/^\.?\/|\/+$/g, "") };
  const mediaFault = media && pathFault(media.folder);
  if (mediaFault) configFile.report(["media", "folder"], `This ${mediaFault}. Name a folder of the site.`);
  const site = config.site && {
    ...config.site,
    root: (config.site.root ?? "").replaceAll("\\", "/").replace(/^\.?(\/|$)|\/+$/g, ""),
  };
  const siteFault = site?.root && pathFault(site.root);
  if (siteFault) configFile.report(["site", "root"], `This ${siteFault}. Name the folder with the site's settings.`);
  const aliases = readAliasRules(configFile, config);
  const queues = readQueues(configFile, types, config.queues);
  if (configFile.problems.length > 0) return { problems: configFile.problems };

  const peopleFile = texts["people.yml"] === undefined ? undefined : new ConfigFile("people.yml", texts["people.yml"]);
  const people = peopleFile ? readPeople(peopleFile, types, workflows) : UNRESTRICTED;
  if (peopleFile?.problems.length) return { problems: peopleFile.problems };

  const sectionsFile = new ConfigFile("sections.yml", texts["sections.yml"] ?? "");
  const schemes = readSchemes(sectionsFile, { types, people, menus, plugins });
  if (sectionsFile.problems.length > 0) return { problems: sectionsFile.problems };

  const vocabularies = readVocabularies(context, { types, schemes });
  const rules: Rules = {
    liveBranch: config.live,
    draftPrefix,
    publishing: config.publishing ?? "push",
    host: config.host,
    site,
    types,
    workflows,
    people,
    media,
    aliases,
    lists: readLists(config.lists),
    queues,
    schemes,
    vocabularies,
  };
  if (configFile.problems.length === 0) reportTermValues(configFile, rules);
  return configFile.problems.length > 0 ? { problems: configFile.problems } : { rules };
}

export function requireRules(texts: ConfigTexts, surroundings?: RuleInputs): Rules {
  const reading = readRules(texts, surroundings);
  if (reading.problems) throw invalidConfig(reading.problems);
  return reading.rules;
}

/** The branch that a config.yml names as live, even when something else in the file is wrong. */
export function liveBranchIn(configText: string): string | undefined {
  const live = new ConfigFile("config.yml", configText).valueAt(["live"]);
  return typeof live === "string" ? live : undefined;
}
