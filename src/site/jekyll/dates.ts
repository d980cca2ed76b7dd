import { offsetAt } from "../../base/time";

export interface PostDate {
  /** Seconds since the epoch. */
  readonly time: number;
  /** What the site's clock shows then, to be read with the methods for UTC. */
  readonly wall: Date;
}

const NUMERIC = /^(\d{2,4})[-/](\d\d?)[-/](\d\d?)(?:[T\s]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d*)?\s*(.*))?$/i;
const MONTH_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;
const ZONES: Readonly<Record<string, number>> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, BST: 1, CET: 1, CEST: 2, JST: 9 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};

/** Written without quotes, YAML itself reads such a time, and takes it for UTC. */
export function isYamlTime(text: string): boolean {
  return /^\d{4}-\d\d?-\d\d?[T\s]+\d\d?:\d\d:\d\d(\.\d*)?$/i.test(text);
}

/** Whether Ruby surely can't read it, which stops the build. */
export function isNoDate(text: string): boolean {
  const [, year, month, day] = NUMERIC.exec(text) ?? [];
  if (year?.length === 4) return Number(month) > 12 || Number(day) > 31 || Number(month) * Number(day) === 0;
  return !/\d|\b(mon|tue|wed|thu|fri|sat|sun)/i.test(text) && !MONTH_NAME.test(text);
}

/** The usual forms of the many that Ruby reads. A site that names no zone is taken to be built in UTC. */
export function readDate(text: string, zone = "UTC"): PostDate | undefined {
  const inWords = MONTH_NAME.test(text) && /^[a-z\d ,.]*\b\d{4}\b[a-z ,.]*$/i.test(text);
  try {
    const numeric = inWords
      ? new Date(`${text.replace(/(?<=\d)(st|nd|rd|th)\b/, "")} UTC`).toISOString().slice(0, 10)
      : text;
    const [, year, month, day, hours = 0, minutes = 0, seconds = 0, rest = ""] = NUMERIC.exec(numeric.trim()) ?? [];
    if (year === undefined || isNoDate(numeric)) return undefined;
    const [, half, named = ""] = /^(?:([ap])m\b)?\s*(.*)$/i.exec(rest) ?? [];
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
    const century = year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900;
    const wall = Date.UTC(century + Number(year), Number(month) - 1, Number(day), hour, +minutes, +seconds) / 1000;
    const time = wall - (named ? offsetOf(named) : offsetAt(zone, wall - offsetAt(zone, wall)));
    return Number.isNaN(time) ? undefined : { time, wall: new Date((time + offsetAt(zone, time)) * 1000) };
  } catch {
    // No such day, or a zone that this machine does not know.
    return undefined;
  }
}

function offsetOf(named: string): number {
  const [, sign, hours, minutes = 0] = /^(?:GMT|UTC)?([+-])(\d\d?):?(\d\d)?(?: \w+)?$/.exec(named) ?? [];
  if (sign === undefined) return (ZONES[named.toUpperCase()] ?? NaN) * 3600;
  return Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
}

const DAY = 86_400_000;
const two = (number: number): string => String(number).padStart(2, "0");
const inEnglish = (date: Date, options: Intl.DateTimeFormatOptions): string =>
  date.toLocaleDateString("en-US", { ...options, timeZone: "UTC" });
const dayOfYear = (date: Date): number => Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0, 0)) / DAY);
/** A week belongs to the year of its Thursday. */
const thursdayOf = (date: Date): Date => new Date(+date + (4 - (date.getUTCDay() || 7)) * DAY);

export const DATE_PLACEHOLDERS: ReadonlyMap<string, (wall: Date) => string | number> = new Map(
  Object.entries<(wall: Date) => string | number>({
    year: (date) => date.getUTCFullYear(),
    short_year: (date) => two(date.getUTCFullYear() % 100),
    month: (date) => two(date.getUTCMonth() + 1),
    i_month: (date) => date.getUTCMonth() + 1,
    short_month: (date) => inEnglish(date, { month: "short" }),
    long_month: (date) => inEnglish(date, { month: "long" }),
    day: (date) => two(date.getUTCDate()),
    i_day: (date) => date.getUTCDate(),
    y_day: (date) => String(dayOfYear(date)).padStart(3, "0"),
    w_year: (date) => thursdayOf(date).getUTCFullYear(),
    week: (date) => two(Math.ceil(dayOfYear(thursdayOf(date)) / 7)),
    w_day: (date) => date.getUTCDay() || 7,
    short_day: (date) => inEnglish(date, { weekday: "short" }),
    long_day: (date) => inEnglish(date, { weekday: "long" }),
    hour: (date) => two(date.getUTCHours()),
    minute: (date) => two(date.getUTCMinutes()),
    second: (date) => two(date.getUTCSeconds()),
  }),
);
