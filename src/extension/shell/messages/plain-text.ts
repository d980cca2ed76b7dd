/** For notifications, where VS Code turns [text](command:…) into a link that runs the command. */
export function withoutLinks(text: string): string {
  return text.replace(/\]\(/g, "]\u200b(");
}

/** For quick picks, the status bar and code lenses, where VS Code turns $(name) into an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\(/g, "$\u200b(");
}

/** A title inside a sentence: short, and isolated so that right-to-left text can't reorder what is around it. */
export function quoted(title: string): string {
  const letters = [...title.replace(/[\u202a-\u202e\u2066-\u2069]/g, "")];
  const short = letters.length > 80 ? `${letters.slice(0, 79).join("")}…` : letters.join("");
  return /[\u0590-\u08ff\ufb1d-\ufeff]/.test(short) ? `“\u2068${short}\u2069”` : `“${short}”`;
}
