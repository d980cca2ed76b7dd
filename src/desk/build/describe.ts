import type { DraftCode } from "./code";
import type { BuildSettings } from "./settings";

export function describeCommand({ command, root }: BuildSettings): string {
  const warning = "It runs the site's own templates, plug-ins and scripts, which can do anything that you can.";
  return `The site is built with this command${root ? `, in ${root}` : ""}:\n\n${indented(command)}\n\n${warning}`;
}

export function describeCode({ path, pieces }: DraftCode): string {
  return pieces.map(({ line, text }) => `${path}, line ${line}:\n${indented(text)}`).join("\n");
}

/** A person agrees to what they see, so no character or run of blanks may hide a part of it. */
function indented(text: string): string {
  return text
    .replace(/\r\n/g, "\n")
    .replace(/(?![\n\t])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`)
    .replace(/\s{40,}/g, (blanks) => (blanks.includes("\n") ? "\n" : " "))
    .replace(/^/gm, "    ");
}
