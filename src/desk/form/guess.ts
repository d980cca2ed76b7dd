import type { Value } from "../../content/document";
import { isPicture } from "../../content/markdown/links";
import { isFields, startsWithDay } from "../../content/values";
import type { Widget } from "../../rules/model/widget";

const LONGEST_LINE = 100;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:([Tt ]+)(\d\d?:\d\d)(:\d\d(?:\.\d+)?)?( ?(?:[Zz]|[+-]\d\d?(?::?\d\d)?))?)?$/;

/** A date in the pieces that its file spells. Joined, they are that text again. */
export function dateParts(text: string): Record<"day" | "gap" | "time" | "seconds" | "zone", string> | undefined {
  const [, day, gap = "", time = "", seconds = "", zone = ""] = MOMENT.exec(text) ?? [];
  return day && startsWithDay(day) ? { day, gap, time, seconds, zone } : undefined;
}

/** The widget for a value that no field defines. A group's parts are guessed one by one, like any other keys. */
export function guessWidget(value: Value | undefined): Widget {
  if (Array.isArray(value)) return { kind: "list", of: guessWidget(value[0]) };
  if (isFields(value)) return { kind: "group", parts: [] };
  if (typeof value === "boolean") return { kind: "checkbox" };
  if (typeof value === "number") return { kind: "number" };
  const text = value ?? "";
  if (text.includes("\n") || text.length > LONGEST_LINE) return { kind: "lines" };
  if (dateParts(text)) return { kind: "date" };
  if (/^#[0-9a-f]{6}$/i.test(text)) return { kind: "color" };
  return { kind: isPicture(text) ? "image" : "line" };
}

/** Whether the widget can show the value without hiding any of it. */
export function canShow({ kind }: Widget, value: Value | undefined): boolean {
  if (value === undefined || value === null || value === "" || kind === "raw" || kind === "list") return true;
  if (kind === "group") return isFields(value);
  if (kind === "checkbox") return typeof value === "boolean";
  if (kind === "number") return typeof value === "number";
  if (kind === "date") return typeof value === "string" && dateParts(value) !== undefined;
  return typeof value !== "object" && (kind === "lines" || !String(value).includes("\n"));
}
