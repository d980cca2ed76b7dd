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
