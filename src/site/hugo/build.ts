import type { BuildRules } from "../model/build";

export const build: BuildRules = {
  command: () => "hugo --destination {out}",
  output: "public",
  errors: [
    /(?<message>REF_NOT_FOUND: .*?): "(?<path>[^"\n]+?):(?<line>\d+):\d+"/g,
    /^(?:Error|ERROR)(?!.*REF_NOT_FOUND).*?"(?<path>[^"\n]+?):(?<line>\d+):\d+": (?<message>.+)/gm,
  ],
  noise: /(?:failed to process shortcode: "[^"\n]*": )?execute of template failed: template: .*>: /g,
  showHidden: async () => ({
    environment: { HUGO_BUILDDRAFTS: "true", HUGO_BUILDFUTURE: "true", HUGO_BUILDEXPIRED: "true" },
  }),
};
