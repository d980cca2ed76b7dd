import type { FieldEdit, FieldPath, Fields } from "../../content/document";
import { parseAssignment } from "../../content/front-matter/assignment";

export function parseAssignments(assignments: readonly string[]): (current: Fields) => FieldEdit[] {
  return (current) => assignments.map((assignment) => parseAssignment(assignment, current));
}

export function parseFieldPath(dotted: string): FieldPath {
  return dotted.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}
