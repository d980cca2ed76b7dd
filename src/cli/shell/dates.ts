/** Seconds since 1970, as JSON output gives them. */
export function isoDate(time: number): string {
  return new Date(time * 1000).toISOString();
}
