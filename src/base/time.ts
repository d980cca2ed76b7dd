import { CopydeskError } from "./errors";

/** A moment, with the zone in which it was given. */
export interface Moment {
  /** Seconds since the epoch. */
  readonly time: number;
  /** An IANA name, or an offset such as +02:00. */
  readonly zone: string;
}

const TIME =
  /^(\d{4}-\d\d-\d\d)[T ]+(\d?\d:\d\d)(:\d\d)?(?:\.\d+)? *(Z|[+-]\d\d(?::?\d\d)?)?(?: *\[?([a-z][\w/+-]*)\]?)?$/i;
const DAY = 86_400;

/** Reads "2031-03-01 09:00" with an offset or a zone. A time that could mean two moments, or none, is refused. */
export function parseMoment(text: string, zone?: string): Moment {
  const [, date, clock = "", seconds = ":00", offset, named = zone] = TIME.exec(text.trim()) ?? [];
  const written = `${date}T${clock.padStart(5, "0")}${seconds}`;
  const wall = Date.parse(`${written}Z`) / 1000;
  if (Number.isNaN(wall) || wallText(wall) !== written)
    throw usage(`"${text}" is not a date and time. Write it like 2031-03-01 09:00.`);
  const place = named ?? offset;
  if (place === undefined)
    throw usage(`"${text}" has no time zone. Add an offset such as +01:00, or a zone such as Europe/Paris (--zone).`);

  const offsets = new Set([wall - DAY, wall + DAY].map((time) => offsetAt(place, time)));
  const fitting = [...offsets].filter((each) => offsetAt(place, wall - each) === each);
  if (fitting.length === 0) throw usage(`There is no ${text} in ${place}: the clocks skip it. Choose another time.`);
  const [meant, other] = fitting.filter((each) => offset === undefined || each === offsetAt(offset, wall));
  if (meant === undefined) throw usage(`${place} is not at ${offset} on that day. Give the offset or the zone alone.`);
  if (other !== undefined) {
    const choices = `${offsetText(meant)} for the first, or ${offsetText(other)} for the second`;
    throw usage(`${text} comes twice in ${place}, as the clocks go back. Add ${choices}.`);
  }
  return { time: wall - meant, zone: fixedOffset(place) === undefined ? place : offsetText(meant) };
}

/** Such as "2031-03-01 09:00 Europe/Paris". */
export function describeMoment({ time, zone }: Moment): string {
  const wall = wallText(time + offsetAt(zone, time));
  return `${wall.replace("T", " ").replace(/:00$/, "")} ${zone === "+00:00" ? "UTC" : zone}`;
}

/** "1 March", with the year if it is another one. */
export function describeDay(time: number): string {
  const date = new Date(time * 1000);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  return date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year });
}

export function isoTime({ time }: Moment): string {
  return `${wallText(time)}Z`;
}

export function localZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** A zone that this machine does not know reads as UTC, which changes how the moment is shown and no more. */
export function storedMoment(at: string, zone: string): Moment | undefined {
  const time = /^\d{4}-\d\d-\d\dT[\d:]{8}Z$/.test(at) ? Date.parse(at) / 1000 : NaN;
  if (Number.isNaN(time)) return undefined;
  return { time, zone: fixedOffset(zone) !== undefined || clockOf(zone) ? zone : "UTC" };
}

/** How many seconds a zone is ahead of UTC at that time. */
export function offsetAt(zone: string, time: number): number {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return fixed;
  const parts = clockOf(zone)?.formatToParts(time * 1000);
  if (!parts)
    throw usage(`"${zone}" is not a time zone. Use a name such as Europe/Paris, or an offset such as +01:00.`);
  return fixedOffset(parts.find(({ type }) => type === "timeZoneName")?.value.slice(3, 9) ?? "") ?? 0;
}

function fixedOffset(text: string): number | undefined {
  if (/^(Z|UTC|GMT)$/i.test(text)) return 0;
  const [, sign, hours, minutes = "0"] = /^([+-])(0\d|1[0-4])(?::?([0-5]\d))?$/.exec(text) ?? [];
  return sign ? (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes)) : undefined;
}

const clocks = new Map<string, Intl.DateTimeFormat>();

function clockOf(timeZone: string): Intl.DateTimeFormat | undefined {
  // Intl takes abbreviations such as BST and IST, and reads them as zones that few people mean.
  if (!timeZone.includes("/")) return undefined;
  try {
    const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    clocks.set(timeZone, clock);
    return clock;
  } catch {
    return undefined;
  }
}

function offsetText(offset: number): string {
  return `${offset < 0 ? "-" : "+"}${wallText(Math.abs(offset)).slice(11, 16)}`;
}

function wallText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 19);
}

function usage(message: string): CopydeskError {
  return new CopydeskError("usage", message);
}
