import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";

const WORDING_VALUES = ["message", "finding", "advice", "fix", "fallback"];
const WORDING_FUNCTIONS = ["phraseFor", "yours", "whomToAsk", "fixFor", "subjectFor", "conflict"];

/** Code that only words a message decides nothing. */
const wording = {
  shouldIgnore({ node, parent }) {
    const isWording =
      parent.type === "TemplateLiteral" ||
      (node.type === "ObjectProperty" && WORDING_VALUES.includes(node.key.name)) ||
      (node.type === "FunctionDeclaration" && WORDING_FUNCTIONS.includes(node.id.name));
    return isWording ? "It only words a message." : undefined;
  },
};

/** Names a mutant by its file, its line's text and its change, so that the name survives edits elsewhere. */
export function nameOf(file, source, { location: { start, end }, replacement }) {
  return [file, source.split("\n")[start.line].trim(), start.column, end.column, replacement].join(" ");
}

/** Stryker has no option to run some of the mutants, but it shows reporters its plan before it follows it. */
function selection({ selection: { sample, seed, settled } }) {
  return {
    onMutationTestingPlanReady({ mutantPlans }) {
      const plans = mutantPlans
        .filter(({ plan }) => plan === "Run")
        .map((plan) => {
          const { fileName } = plan.mutant;
          const file = relative(".", fileName).replaceAll(sep, "/");
          const name = nameOf(file, readFileSync(fileName, "utf8"), plan.mutant);
          return { plan, name, rank: createHash("sha256").update(`${seed} ${name}`).digest("hex") };
        })
        .sort((one, other) => one.rank.localeCompare(other.rank));
      const skip = (plan, status, statusReason) =>
        Object.assign(plan, { plan: "EarlyResult", mutant: { ...plan.mutant, status, statusReason } });
      for (const [index, { plan, name }] of plans.entries()) {
        if (index >= (sample ?? Infinity)) skip(plan, "Ignored", "Not in the sample.");
        else if (settled.includes(name)) skip(plan, "Killed", "In the run before.");
      }
    },
  };
}
selection.inject = ["options"];

export const strykerPlugins = [
  { kind: "Ignore", name: "wording", value: wording },
  { kind: "Reporter", name: "selection", factory: selection },
];
