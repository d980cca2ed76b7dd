import type { People, Person } from "../model/people";
import { checkPermission, type Check } from "./checks";

export const NOTE_ACTIONS = ["add", "reply", "resolve", "reopen"] as const;

export type NoteAction = (typeof NOTE_ACTIONS)[number];

/** Notes need no edit access. An item's authors may answer those that others leave, with or without the permission. */
export function mayAnnotate(people: People, person: Person, action: NoteAction, isAuthor: boolean): Check {
  const check = checkPermission(people, person, "note", "leave notes");
  if (check.passed || action === "add" || !isAuthor) return check;
  return { passed: true, code: check.code, finding: "an item's authors may answer its notes" };
}
