import { CopydeskError } from "../../base/errors";
import type { Rules } from "../../rules/model/rules";
import type { Query, SavedList } from "../../rules/schema/lists";
import type { Change } from "../admin/administer";
import { idAndLabel, requireNamed } from "../admin/config-edit";

export function requireList({ lists }: Rules, name: string): SavedList {
  if (lists.length > 0) return requireNamed("saved list", lists, name);
  throw new CopydeskError("usage", `There is no saved list "${name}". Add one under "lists" in .copydesk/config.yml.`);
}

export function listNamed({ lists }: Rules, name: string): SavedList | undefined {
  return lists.find(({ id, label }) => [id, label].some((own) => own.toLowerCase() === name.trim().toLowerCase()));
}

/** A list that has this name already gets the new query. */
export function saveList(name: string, query: Query): Change {
  return ({ files, rules }) => {
    const old = listNamed(rules, name);
    const [id, label] = old ? [old.id, old.label] : idAndLabel(name, {});
    const file = files["config.yml"];
    if (old) {
      const cleared = Object.fromEntries(Object.keys(old.query).map((key) => [key, undefined]));
      for (const [key, value] of Object.entries({ label, ...cleared, ...query })) file.set(["lists", id, key], value);
    } else file.add(["lists", id], { label, ...query });
    return `Save the list ${label ?? id}`;
  };
}

export function removeList(name: string): Change {
  return ({ files, rules }) => {
    const { id, label } = requireList(rules, name);
    files["config.yml"].set(rules.lists.length > 1 ? ["lists", id] : ["lists"], undefined);
    return `Remove the list ${label}`;
  };
}
