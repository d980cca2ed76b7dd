import type { Span } from "../../content/front-matter/splice";
import type { ScanProblem } from "../model/site";

export interface Shortcode extends Span {
  readonly name: string;
  readonly nameStart: number;
}

export interface Shortcodes {
  readonly calls: readonly Shortcode[];
  /** Every tag, escaped ones included. */
  readonly tags: readonly Span[];
  /** What stands between the outermost opening and closing tags. */
  readonly bodies: readonly Span[];
  readonly problems: readonly ScanProblem[];
}

const SCALAR = /"[^"]*"|'[^']*'|`[^`]*`|true|false|-?\d+(?:\.\d+)?/.source;
const ARGUMENT = `[A-Za-z_]\\w*\\s*=\\s*(?:${SCALAR}|\\[\\s*(?:(?:${SCALAR})\\s*(?:,\\s*)?){0,500}\\])`;
const CALL = `([A-Za-z_]\\w*)\\s*\\(\\s*(?:${ARGUMENT}\\s*(?:,\\s*(?!\\)))?){0,100}\\)`;
const TAG = new RegExp(`\\{([{%])(/\\*)?\\s*(?:${CALL}|end)\\s*(\\*/)?([}%])\\}`, "dg");

/** Zola takes shortcodes out before it reads Markdown, so they count in code too. Whatever is not exactly one is text. */
export function shortcodesIn(text: string, from: number): Shortcodes {
  const [calls, tags, bodies, problems]: [Shortcode[], Span[], Span[], ScanProblem[]] = [[], [], [], []];
  const open: Shortcode[] = [];
  let escapedBodies = 0;
  TAG.lastIndex = from;
  for (let match = TAG.exec(text); match; match = TAG.exec(text)) {
    const { 0: written, 1: opening, 2: escape, 3: name, 4: unescape, 5: closing, index: start } = match;
    const hasBody = opening === "%";
    if (hasBody !== (closing === "%") || !escape !== !unescape || (!name && !hasBody)) continue;
    const tag = { start, end: start + written.length };
    tags.push(tag);
    if (escape && hasBody) escapedBodies = Math.max(0, escapedBodies + (name ? 1 : -1));
    if (escape || escapedBodies > 0) continue;
    if (name) {
      const call = { ...tag, name, nameStart: match.indices?.[3]?.[0] ?? start };
      calls.push(call);
      if (hasBody) open.push(call);
      continue;
    }
    const opened = open.pop();
    if (!opened)
      problems.push({
        start,
        message: "This {% end %} closes no shortcode. Remove it, or write {%/* end */%} to show it.",
      });
    else if (open.length === 0) bodies.push({ start: opened.end, end: start });
  }
  for (const { name, start } of open)
    problems.push({ start, message: `The shortcode ${name} is never closed. Add {% end %}.` });
  return { calls, tags, bodies, problems };
}
