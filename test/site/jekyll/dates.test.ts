import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { DATE_PLACEHOLDERS, readDate } from "../../../src/site/jekyll/dates";

const ZONE = "Europe/Berlin";
const NAMES = ["year", "month", "day", "hour", "minute", "y_day", "w_year", "week", "w_day", "short_day", "long_month"];

describe("A Jekyll post's date", () => {
  it("is the moment that Ruby reads, and fills placeholders as Ruby does", () => {
    const clock = fc.constantFrom("", " 0:30", " 23:59:10", " 11:15 pm", " 23:30 -0800", "T00:10:00Z", " 01:00 +09:00");
    const day = fc
      .integer({ min: 10_000, max: 22_000 })
      .map((days) => new Date(days * 86_400_000).toISOString().slice(0, 10));
    const texts = fc.sample(fc.tuple(day, clock), { seed: 1, numRuns: 300 }).map((parts) => parts.join(""));
    const script = 'STDIN.each { |t| puts Time.parse(t).localtime.strftime("%s %Y %m %d %H %M %j %G %V %u %a %B") }';
    const options = { input: texts.join("\n"), env: { ...process.env, TZ: ZONE } };
    const expected = execFileSync("ruby", ["-rtime", "-e", script], options).toString().split(/\r?\n/);
    texts.forEach((text, index) => {
      const { time, wall } = readDate(text, ZONE);
      assert.equal([time, ...NAMES.map((name) => DATE_PLACEHOLDERS.get(name)(wall))].join(" "), expected[index], text);
    });
  });
});
