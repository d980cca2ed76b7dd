/** Fills {slug} and the date tokens, in the local time of whoever creates the item. Other braces stay. */
export function fillTokens(pattern: string, slug: string, now: Date): string {
  const two = (value: number): string => String(Math.floor(Math.abs(value))).padStart(2, "0");
  const [year, month, day] = [String(now.getFullYear()), two(now.getMonth() + 1), two(now.getDate())];
  const date = `${year}-${month}-${day}`;
  const east = -now.getTimezoneOffset();
  const zone = `${east < 0 ? "-" : "+"}${two(east / 60)}:${two(east % 60)}`;
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map(two).join(":");
  const tokens: Record<string, string> = { slug, year, month, day, date, now: `${date}T${time}${zone}` };
  return pattern.replace(/\{(slug|year|month|day|date|now)\}/g, (_, token: string) => tokens[token] ?? "");
}
