/** VS Code's theme variables, each with a fallback for a browser. */
export const STYLESHEET = `
body {
  --paper: var(--vscode-editor-background, Canvas);
  --quiet: var(--vscode-descriptionForeground, GrayText);
  --rule: var(--vscode-contrastBorder, var(--vscode-panel-border, #8886));
  margin: 0; padding: 0; background: var(--paper); color: var(--vscode-editor-foreground, CanvasText);
  font: 14px/1.6 var(--vscode-font-family, system-ui, sans-serif); overflow-wrap: anywhere;
}
main { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); min-height: 100vh; }
#remark { margin: 0; padding: 6px 20px; border-bottom: 1px solid var(--rule); color: var(--quiet); font-size: 12px; }
section + section { border-left: 1px solid var(--rule); }
header {
  position: sticky; top: 0; display: flex; gap: 10px; align-items: baseline; padding: 8px 20px;
  background: var(--paper); border-bottom: 1px solid var(--rule); color: var(--quiet); font-size: 12px;
}
header h2 { flex: none; margin: 0; font-size: 13px; color: var(--vscode-editor-foreground, CanvasText); }
article { max-width: 46em; padding: 4px 20px 24px; }
h1 { font-size: 1.7em; line-height: 1.25; }
h3 { margin: 0.3em 0; }
a { color: var(--vscode-textLink-foreground, LinkText); }
img { max-width: 100%; max-height: 60vh; vertical-align: top; }
dd img { max-height: 180px; }
dl { display: grid; grid-template-columns: fit-content(30%) minmax(0, 1fr); gap: 4px 14px; margin: 8px 0; font-size: 13px; }
dt { color: var(--quiet); overflow-wrap: break-word; }
dd { margin: 0; }
dd:has(.card), dt:has(+ dd .card) { grid-column: 1 / -1; }
.text { white-space: pre-wrap; }
.card { margin-bottom: 6px; padding: 8px 12px; border: 1px solid var(--rule); border-radius: 4px; }
.card p { margin: 0.4em 0; }
.card .kind { margin: 0; color: var(--quiet); font-size: 11px; }
.badge {
  margin-left: 4px; padding: 1px 7px; border-radius: 9px; border: 1px solid var(--vscode-contrastBorder, transparent);
  background: var(--vscode-badge-background, #8884); color: var(--vscode-badge-foreground, inherit);
}
.absent { display: inline-block; padding: 2px 8px; border: 1px dashed var(--rule); color: var(--quiet); font-size: 12px; }
.empty { max-width: 26em; margin: 56px auto; padding: 0 20px; text-align: center; }
.empty p { margin: 0; color: var(--quiet); }
blockquote { margin: 1em 0; padding: 1px 14px; border-left: 3px solid var(--vscode-textBlockQuote-border, #8886); }
pre { padding: 10px; overflow: auto; background: var(--vscode-textCodeBlock-background, #8882); }
pre code { padding: 0; background: none; }
table { border-collapse: collapse; }
th, td { padding: 3px 10px; border: 1px solid var(--rule); }
@media (max-width: 560px) {
  main { display: block; }
  section + section { border-left: 0; border-top: 1px solid var(--rule); }
  .empty { margin-block: 24px; }
}
`;
