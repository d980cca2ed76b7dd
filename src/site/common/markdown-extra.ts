/**
 * Respells what kramdown and Python-Markdown have beyond CommonMark, so that a CommonMark parser finds the same links
 * at the same positions. Blocks whose text is indented by four columns become list items.
 */
export function asCommonMark(text: string): string {
  const blank = (found: string): string => found.replace(/[^\r\n]/g, "x");
  return text
    .replace(/^([ \t]*)(\[\^[^\]\n]{1,100}\]:)/gm, (_, indent: string, label: string) => indent + asListItem(label))
    .replace(/^([ \t]*):(?=[ \t]+\S)/gm, "$1-")
    .replace(/<[a-z]\w*\s(?:[^<>]{0,500}\s)?markdown(?!=["']?0)(?:[=\s][^<>]{0,500})?>/gi, (tag) =>
      /\b(href|src)=/.test(tag) ? tag : blank(tag),
    )
    .replace(/^[ \t]*<\/(?:div|figure|details|section)>/gm, (tag) => tag.replace(/\S+/, blank))
    .replace(/^([ \t]*<(?:a|img|br|span)\b[^<>\n]{0,500}>)(\r?\n)(?=[ \t]*[^\s`~])/gm, joinLines)
    .replace(/(?<=\]\()[^\s(){"'<>][^\n(){"'<>]{0,500}\.\w{1,8}(?=[)#]| ")/g, (target) => target.replaceAll(" ", "x"));
}

/** Of the same length, which is at least four. */
export function asListItem(marker: string): string {
  return "-   ".padEnd(marker.length, "x");
}

/** CommonMark would take the lines after a lone inline tag for HTML too. */
function joinLines(_: string, tag: string, newline: string): string {
  return tag + " ".repeat(newline.length);
}
