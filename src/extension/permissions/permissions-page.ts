import { randomUUID } from "node:crypto";
import { ViewColumn, window, type Disposable, type WebviewPanel } from "vscode";
import type { Answer } from "../../desk/permissions/can";
import type { Check } from "../../rules/permissions/checks";

export interface Question {
  readonly label: string;
  readonly answer: Answer;
}

export interface PermissionsReport {
  readonly title: string;
  readonly facts: readonly string[];
  /** An `open` part shows its rules at once; in the others they are a click away. */
  readonly parts: readonly { heading: string; open: boolean; questions: readonly Question[] }[];
}

const STYLE = `
body { max-width: 52em; padding: 0 2em 2em; line-height: 1.5; overflow-wrap: anywhere; }
h1 { font-size: 1.5em; margin-bottom: 0.3em; }
h2 { font-size: 1.1em; margin-top: 1.6em; }
p { margin: 0.15em 0; }
.quiet { color: var(--vscode-descriptionForeground); }
details { border-top: 1px solid var(--vscode-panel-border); padding: 0.4em 0; }
summary { cursor: pointer; font-weight: 600; }
summary span { float: right; }
ul { list-style: none; margin: 0.3em 0; padding-left: 1.1em; }
li { display: grid; grid-template-columns: 5.5em 1fr; margin: 0.25em 0; }
.yes { color: var(--vscode-testing-iconPassed); }
.no { color: var(--vscode-errorForeground); }`;

/** One page without scripts, which each new report replaces. */
export class PermissionsPage implements Disposable {
  private panel: WebviewPanel | undefined;

  show(report: PermissionsReport): void {
    if (!this.panel) {
      const options = { enableFindWidget: true, localResourceRoots: [] };
      this.panel = window.createWebviewPanel("copydesk.permissions", "Permissions", ViewColumn.Active, options);
      this.panel.onDidDispose(() => (this.panel = undefined));
    }
    this.panel.webview.html = pageFor(report);
    this.panel.reveal();
  }

  dispose(): void {
    this.panel?.dispose();
  }
}

function pageFor({ title, facts, parts }: PermissionsReport): string {
  const nonce = randomUUID();
  const body = parts
    .filter(({ questions }) => questions.length > 0)
    .map(
      ({ heading, open, questions }) =>
        `<h2>${text(heading)}</h2>${questions.map((each) => answerFor(each, open)).join("")}`,
    );
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'">
<style nonce="${nonce}">${STYLE}</style></head><body><h1>${text(title)}</h1>
${facts.map((fact) => `<p class="quiet">${text(fact)}</p>`).join("")}${body.join("")}</body></html>`;
}

function answerFor({ label, answer: { allowed, checks } }: Question, open: boolean): string {
  const verdict = allowed ? '<span class="yes">Allowed</span>' : '<span class="no">Refused</span>';
  return `<details${open ? " open" : ""}><summary>${text(label)} ${verdict}</summary>
<ul>${checks.map(ruleFor).join("")}</ul></details>`;
}

function ruleFor({ passed, finding, advice, fix }: Check): string {
  const mark = passed ? '<span class="yes">✓ Passed</span>' : '<span class="no">✗ Failed</span>';
  const ways = [
    advice && `<p class="quiet">${text(advice)}</p>`,
    fix && `<p>To allow it: <code>${text(fix)}</code></p>`,
  ];
  return `<li>${mark}<div><p>${text(finding)}</p>${passed ? "" : ways.join("")}</div></li>`;
}

function text(plain: string): string {
  return plain.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
