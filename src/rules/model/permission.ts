import { listed } from "../../base/phrases";
import type { ContentType } from "../config/read-types";
import type { Workflow } from "./workflow";

export const PLAIN_PERMISSIONS = [
  "revert",
  "unpublish",
  "note",
  "bypass workflow",
  "bypass sections",
  "assign sections",
  "assign own sections",
  "batch sections",
  "edit queues",
  "administer",
] as const;

export const TYPE_VERBS = ["create", "edit own", "edit any", "delete own", "delete any"] as const;

export type Permission =
  (typeof PLAIN_PERMISSIONS)[number] | `${(typeof TYPE_VERBS)[number]} ${string}` | `transition ${string}.${string}`;

/** Every entry of a role's `can` list that would give this permission. */
export function spellingsOf(permission: Permission): string[] {
  // It voids the workflow's shape, so "*" and a site without people.yml do not give it: it has to be named.
  if (permission === "bypass workflow") return [permission];
  const [, workflow, transition] = /^transition (.+)\.(.+)$/.exec(permission) ?? [];
  if (workflow) {
    const wider = [`${workflow}.*`, `*.${transition}`, "*.*", "*"].map((name) => `transition ${name}`);
    return [permission, ...wider, "bypass workflow", "*"];
  }
  const verb = TYPE_VERBS.find((candidate) => permission.startsWith(`${candidate} `));
  return verb ? [permission, `${verb} *`, "*"] : [permission, "*"];
}

/** Why an entry of a role's `can` list is not a permission, with the fix. */
export function permissionFault(
  entry: string,
  types: ReadonlyMap<string, ContentType>,
  workflows: ReadonlyMap<string, Workflow>,
): string | undefined {
  if (entry === "*" || entry === "transition *" || PLAIN_PERMISSIONS.some((plain) => plain === entry)) return undefined;
  const unknown = (kind: string, name: string, known: Iterable<string>): string | undefined => {
    const names = [...new Set(known), "*"];
    return names.includes(name) ? undefined : `There is no ${kind} "${name}". Use ${listed(names, "or", 20)}.`;
  };
  const verb = TYPE_VERBS.find((candidate) => entry.startsWith(`${candidate} `));
  if (verb) return unknown("type", entry.slice(verb.length + 1), types.keys());
  const [, workflow, transition] = /^transition (\S+)\.(\S+)$/.exec(entry) ?? [];
  if (workflow && transition) {
    const meant = [...workflows.values()].filter(({ id }) => workflow === "*" || workflow === id);
    const transitions = meant.flatMap((each) => each.transitions.map(({ id }) => id));
    return unknown("workflow", workflow, workflows.keys()) ?? unknown("transition", transition, transitions);
  }
  const forms = [...TYPE_VERBS.map((each) => `${each} <type>`), "transition <workflow>.<id>", ...PLAIN_PERMISSIONS];
  return `"${entry}" is not a permission. Use ${listed(forms, "or", 30)}.`;
}
