import { CopydeskError } from "../../base/errors";
import type { Rules } from "../../rules/model/rules";
import type { GeneratorId } from "../../rules/schema/site";

export interface BuildSettings {
  readonly generator: GeneratorId;
  readonly root: string;
  readonly command: string;
  /** In seconds. */
  readonly timeout: number;
}

const USUAL_TIMEOUT = 600;

export const NO_COMMAND = ".copydesk/config.yml names no build command (site.build).";

export function buildSettingsOf({ site }: Rules): BuildSettings | undefined {
  if (site?.build === undefined) return undefined;
  return { generator: site.generator, root: site.root, command: site.build, timeout: site.timeout ?? USUAL_TIMEOUT };
}

export function requireBuildSettings(rules: Rules): BuildSettings {
  const settings = buildSettingsOf(rules);
  if (settings) return settings;
  throw new CopydeskError("usage", `${NO_COMMAND} An administrator can add one.`);
}
