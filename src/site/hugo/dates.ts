import { memoize } from "../../base/memoize";
import { offsetAt, storedMoment } from "../../base/time";
import type { Settings } from "../model/settings";
import { settingAt, textOf, textsOf } from "./settings";

export interface PageDate {
  /** Its UTC fields are the day and time as they are written, which is what addresses use. */
  readonly written: Date;
  /** In seconds since the epoch. */
  readonly time: number;
}

export interface PageDates {
  /** Null if it comes from git or the disk. */
  readonly date: PageDate | null | undefined;
  readonly from: number | undefined;
  readonly until: number | undefined;
  /** What follows the date in the file's name, if a date was taken from there. */
  readonly slug: string | undefined;
}

const DEFAULT_KEYS = {
  date: ["date", "publishdate", "lastmod"],
  publishdate: ["publishdate", "date"],
  expirydate: ["expirydate"],
};
const SYNONYMS = new Map([
  ["lastmod", ["modified"]],
  ["publishdate", ["pubdate", "published"]],
  ["expirydate", ["unpublishdate"]],
]);
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|[+-]\d\d(?::?\d\d)?)?(?: ?[A-Z]{3,5})?)?$/i;
const WORDED = /^(?:[a-z]+, )?(\d\d) ([a-z]{3}) (\d{4})(?: (\d\d:\d\d(?::\d\d)?) ?([+-]\d{4})?[A-Z]*)?$/i;
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/**
 * Reads dates by one language's `frontmatter` and `timeZone` settings. `name` is the file's, or its bundle's. In newer
 * versions `datePublishes`: a date from any source also stands in for the publish date.
 */
export function dateReader(settings: Settings, datePublishes: boolean): (fields: Settings, name: string) => PageDates {
  const zone = textOf(settings.timezone);
  const [dateKeys = [], fromKeys = [], untilKeys = []] = Object.entries(DEFAULT_KEYS).map(([kind, usual]) => {
    const named = textsOf(settingAt(settings, "frontmatter", kind)).map((key) => key.toLowerCase());
    const keys = (named.length > 0 ? named : usual).flatMap((key) => (key === ":default" ? usual : key));
    return keys.flatMap((key) => [key, ...(SYNONYMS.get(key) ?? [])]);
  });
  return (fields, name) => {
    let slug: string | undefined;
    const first = (keys: readonly string[]): PageDate | null | undefined => {
      for (const key of keys) {
        if (key === ":filemodtime" || (key === ":git" && settings.enablegitinfo)) return null;
        const dated = key === ":filename" ? /^(\d{4}-\d\d-\d\d)(?:.(\d\d-\d\d-\d\d))?[ _-]*(.*)/.exec(name) : null;
        const text = dated ? `${dated[1]}T${dated[2]?.replaceAll("-", ":") ?? "00:00"}` : fields[key];
        const date =
          text === undefined ? undefined : parseDate(text instanceof Date ? text.toISOString() : textOf(text), zone);
        if (date && dated) slug = dated[3];
        if (date) return date;
      }
      return undefined;
    };
    const date = first(dateKeys);
    const from = first(fromKeys) ?? (datePublishes && fromKeys.includes("date") ? date : undefined);
    return { date, from: from?.time, until: first(untilKeys)?.time, slug };
  };
}

function parseDate(text: string, zone: string): PageDate | undefined {
  const [, day, clock = "00:00", offset] = ISO.exec(text.replace(WORDED, asIso)) ?? [];
  const written = new Date(`${day}T${clock}Z`);
  if (!(written.getUTCFullYear() > 1)) return undefined;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(offset ?? "") ?? [];
  const stated = (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  const ahead = offset || !zone ? stated : zoneOffset(`${day}T${clock.slice(0, 2)}:00:00Z ${zone}`).seconds;
  return { written, time: written.getTime() / 1000 - ahead };
}

function asIso(_: string, day: string, month: string, year: string, clock = "00:00", offset = ""): string {
  const number = MONTHS.findIndex((name) => name.toLowerCase().startsWith(month.toLowerCase())) + 1;
  return `${year}-${padded(number)}-${day}T${clock}${offset}`;
}

/** Asking Intl is slow, and pages share their hours. */
const zoneOffset = memoize((hourAndZone) => {
  const [hour = "", zone = ""] = hourAndZone.split(" ");
  const moment = storedMoment(hour, zone);
  return { seconds: moment ? offsetAt(moment.zone, moment.time - offsetAt(moment.zone, moment.time)) : 0 };
});

/** Fills a layout in Go's manner, where "2006" is the year and "Jan" the month. A page without a date has the year 1. */
export function formatDate(layout: string, date = new Date("0001-01-01T00:00Z")): string {
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const [monthName = "", dayName = ""] = [MONTHS[month], DAYS[date.getUTCDay()]];
  const yearDay = Math.floor((date.getTime() - new Date(0).setUTCFullYear(year)) / 86_400_000) + 1;
  const named = { year, month: padded(month + 1), day: padded(day), monthname: monthName, weekdayname: dayName };
  const words = new Map(Object.entries({ ...named, weekday: date.getUTCDay(), yearday: yearDay }));
  const parts: Record<string, string | number> = {
    ...{ January: monthName, Jan: monthName.slice(0, 3), Monday: dayName, Mon: dayName.slice(0, 3) },
    ...{
      "2006": padded(year, 4),
      "06": padded(year % 100),
      "01": named.month,
      "1": month + 1,
      "02": named.day,
      "2": day,
    },
    ...{ "15": padded(date.getUTCHours()), "04": padded(date.getUTCMinutes()), "05": padded(date.getUTCSeconds()) },
  };
  const filled = layout.replace(/January|Jan|Monday|Mon|2006|15|0[12456]|[12]/g, (part) => String(parts[part]));
  return String(words.get(layout) ?? filled);
}

function padded(number: number, length = 2): string {
  return String(number).padStart(length, "0");
}
