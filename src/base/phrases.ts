/** "a", "a and b", "a, b and c". Past `most`, the rest is counted. */
export function listed(words: readonly string[], joiner: "and" | "or" = "and", most = 8): string {
  const shown = words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return shown.length < 2 ? (shown[0] ?? "") : `${shown.slice(0, -1).join(", ")} ${joiner} ${shown.at(-1)}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** "needs_review" reads "Needs review". */
export function labelFor(id: string): string {
  const words = id.replace(/[_-]+/g, " ").trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function ageOf(seconds: number, now = Date.now() / 1000): string {
  const units = [
    ["year", 31_557_600],
    ["month", 2_629_800],
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ] as const;
  const unit = units.find(([, length]) => now - seconds >= length);
  return unit ? `${counted(Math.floor((now - seconds) / unit[1]), unit[0])} ago` : "just now";
}
