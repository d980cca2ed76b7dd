import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { LocalDesk } from "../../../src/desk/local-desk";
import { demo } from "../../../src/samples/demo/demo";
import { git, scratchFolder, signIn } from "../../support/git";
import { eventually, openEditor } from ".";

export const BUDGET = "content/news/city-budget-passes.md";
export const BUDGET_TITLE = "City budget passes";

let original;

/** A copy of the demo, with git's author set to a role's account. */
export async function newsroom(role = "editor", folder = scratchFolder()) {
  original ??= demo(scratchFolder());
  cpSync((await original).folder, folder, { recursive: true });
  signIn(folder, role);
  return folder;
}

/** Opens a window on a site and waits for its Workflow tree. */
export async function openSite(folder, options?) {
  const editor = await openEditor({ folder }, { size: { width: 1280, height: 1100 }, ...options });
  await editor.openActivity("Copydesk");
  const workflow = editor.view("Workflow");
  await eventually(async () => (await workflow.rows()).length > 0);
  await editor.settled();
  return { editor, workflow, folder };
}

/** Runs a use case as someone at another desk would. */
export async function elsewhere(folder, role, useCase) {
  const desk = await LocalDesk.open(folder);
  try {
    const identity = { name: role[0].toUpperCase() + role.slice(1), email: `${role}@example.org` };
    return await useCase(desk.as({ identity }));
  } finally {
    desk.close();
  }
}

/** Opens an item by its title, and waits until its text is in the editor. */
export async function goTo(editor, title) {
  await editor.command("Copydesk: Go to Content…");
  await editor.pick(title);
  await showsText(editor, title);
}

export function showsText(editor, text) {
  return eventually(async () => {
    const shown = await editor.editorText();
    assert.ok(shown.includes(text), `The editor lacks "${text}":\n${shown}`);
  });
}

/** The status bar follows the branches, and so may be ahead of the command that moved them. This waits for both. */
export async function showsStatus(editor, text) {
  await eventually(async () => {
    const entries = (await editor.statusBar()).split(" | ");
    assert.ok(entries.includes(text), `The status bar lacks "${text}": ${entries}`);
  });
  await editor.settled();
}

/** Waits until the window has noticed who git's author now is. */
export async function become({ editor, workflow, folder }, role) {
  signIn(folder, role);
  const name = workflow.pane.locator(".pane-header .description");
  await eventually(async () => assert.match(await name.innerText(), new RegExp(`^${role}$`, "i")));
  await editor.settled();
}

export async function append(editor, text) {
  await editor.type("");
  await eventually(async () => !(await editor.isReadOnly()));
  await editor.press("ControlOrMeta+End");
  await editor.type(text);
}

/** Waits until the checkout matches its branch. A plain `git status` would lock the index against the extension. */
export function isClean(folder) {
  return eventually(() => assert.equal(git(folder, "--no-optional-locks", "status", "--porcelain"), ""));
}

/** Leaves a shared window with no prompt, notification or editor. */
export async function tidy(editor) {
  await editor.execute("workbench.action.closeQuickOpen");
  await editor.clearNotifications();
  await editor.execute("workbench.action.closeAllEditors");
}

/** The labels of the rows directly under a row. */
export async function under(view, label) {
  const rows = await view.rows();
  const at = rows.findIndex((row) => row.label === label);
  assert.ok(at >= 0, `There is no row "${label}".`);
  const end = rows.findIndex((row, index) => index > at && row.level <= rows[at].level);
  const below = rows.slice(at + 1, end < 0 ? undefined : end);
  return below.filter((row) => row.level === rows[at].level + 1).map((row) => row.label);
}
