import { basename, join } from "node:path";
import type { Page } from "playwright-core";
import type * as vscode from "vscode";
import type { ExtensionHost } from "./bridge";
import { eventually, patience } from "./eventually";
import { exactly, type Label, plain, titled } from "./labels";
import { Notifications } from "./notifications";
import { QuickInput } from "./quick-input";
import { View } from "./view";

const results = join(__dirname, "../../../test-results");

/** One VS Code window. Actions wait for the work before them and for what they act on; readers say what is there now. */
export class Editor {
  readonly eventually = eventually;
  private quickInput: QuickInput;
  private notifications: Notifications;
  private group;

  constructor(
    readonly page: Page,
    private extensionHost: ExtensionHost,
    readonly close: () => Promise<void>,
  ) {
    this.quickInput = new QuickInput(page, extensionHost);
    this.notifications = new Notifications(page, extensionHost);
    this.group = page.locator(".editor-group-container.active");
  }

  /** Runs `work` in the extension host. It sees only its arguments and `require`; they and its result are JSON. */
  evaluate<T>(work: (api: typeof vscode, ...args) => T, ...args): Promise<Awaited<T>> {
    return this.extensionHost.evaluate(work, args);
  }

  /** Runs one of VS Code's own commands by its id, to its end. */
  execute(id: string) {
    return this.extensionHost.execute(id);
  }

  /** Waits until no command of Copydesk is running and its trees are drawn. An open prompt keeps its command running. */
  settled() {
    return this.extensionHost.settled();
  }

  /** Starts the palette's command with this full title. It does not wait for the command to end. */
  command(title: string) {
    return this.quickInput.command(title);
  }

  paletteOffers(text: string) {
    return this.quickInput.paletteOffers(text);
  }

  pick(label: Label) {
    return this.quickInput.pick(label);
  }

  /** Ticks or unticks these choices of a list with check boxes, and accepts it. */
  toggle(...labels: string[]) {
    return this.quickInput.toggle(labels);
  }

  /** Answers a file dialog with this path, or without one accepts the path that it proposes. */
  choosePath(path?: string) {
    return this.quickInput.choosePath(path);
  }

  pickLabels() {
    return this.quickInput.pickLabels();
  }

  /** Fills the input box and presses Enter. `prompt` is part of the text that the box must show. */
  input(text: string, prompt?: Label) {
    return this.quickInput.input(text, prompt);
  }

  async openActivity(name: Label) {
    const icon = this.page.locator(".part.activitybar .action-label").and(this.page.getByLabel(titled(name)));
    const tab = this.page.locator(".part.activitybar .action-item").filter({ has: this.page.getByLabel(titled(name)) });
    // A click on the open one would close the side bar.
    if ((await tab.getAttribute("aria-selected")) !== "true") await icon.locator("..").click();
    await tab.and(this.page.locator('[aria-selected="true"]')).waitFor();
  }

  view(name: Label) {
    return new View(this.page, this.extensionHost, name);
  }

  /** Opens a file of the workspace through Quick Open. */
  async openFile(path: string) {
    await this.quickInput.openFile(path);
    await eventually(async () => (await this.activeTab())?.startsWith(basename(path)) === true);
  }

  /** Types at the cursor of the active text editor. */
  async type(text: string) {
    await this.settled();
    const focused = this.group.locator(".monaco-editor.focused");
    await this.group.locator(".monaco-editor .view-lines:visible").first().waitFor();
    if (!(await focused.count())) await this.execute("workbench.action.focusActiveEditorGroup");
    await focused.first().waitFor();
    await this.page.keyboard.type(text);
  }

  /** Presses keys in turn wherever the focus is, as in "ControlOrMeta+End" or "ControlOrMeta+K V". */
  async press(keys: string) {
    for (const key of keys.split(" ")) await this.page.keyboard.press(key);
  }

  /** The active editor's whole text, saved or not. */
  editorText() {
    return eventually(() =>
      this.evaluate(({ window }) => {
        if (!window.activeTextEditor) throw new Error("No text editor is active.");
        return window.activeTextEditor.document.getText();
      }),
    );
  }

  /** The active tab's label, or undefined if there is no tab. */
  async activeTab() {
    const parts = await this.group.locator(".tab.active :is(.label-name, .label-suffix)").allTextContents();
    return parts.length > 0 ? plain(parts.join("")) : undefined;
  }

  /** Whether the active text editor refuses typing. */
  async isReadOnly() {
    return (await this.group.locator('.monaco-editor [role="textbox"][aria-autocomplete="none"]').count()) > 0;
  }

  /** Clicks a button in the active editor's title. */
  async titleButton(title: Label) {
    await this.settled();
    const buttons = this.group.locator(".editor-actions");
    await buttons.getByRole("button", { name: titled(title) }).click();
  }

  /** The text of the status bar's entries, joined by " | ". */
  async statusBar() {
    const entries = await this.page.locator(".part.statusbar .statusbar-item:visible").allInnerTexts();
    return entries.map(plain).filter(Boolean).join(" | ");
  }

  /**
   * Waits for a notification that contains `text`. Both `await notification(text)` and
   * `await notification(text).click(button)` work.
   */
  notification(text: Label) {
    const found = this.notifications.read(text);
    const click = async (button: Label) => {
      await found;
      await this.notifications.answer(text, button);
    };
    const shown = found.then((text) => ({ text, click }));
    // Whoever calls `click` gets the failure from there.
    shown.catch(() => undefined);
    return Object.assign(shown, { click });
  }

  /** Clears the notifications, including those that the running commands have yet to show. */
  async clearNotifications() {
    await this.settled();
    await this.execute("notifications.clearAll");
  }

  /** Answers the modal dialog, and returns what it said. */
  async dialog(button: Label) {
    const answer = this.page.locator(".monaco-button", { hasText: exactly(button) });
    const box = this.page.locator(".monaco-dialog-box", { has: answer });
    const text = plain(await box.locator(".dialog-message-container").innerText());
    await box.locator(answer).click();
    return text;
  }

  /** The content of the visible webview, or of one among several. */
  webview(index = 0) {
    return this.page.locator("iframe.webview.ready:visible").nth(index).contentFrame().frameLocator("#active-frame");
  }

  /** Waits until the window has loaded the folder of this name, with a new extension host. */
  async reopenedOn(name: string) {
    await eventually(async () => (await this.page.title()).includes(name), 3 * patience);
    this.extensionHost.abandon();
    await this.extensionHost.connected();
    await this.settled();
  }

  /** Changes the window's size, and waits until the workbench has been laid out for it. */
  async resize(size: { width: number; height: number }) {
    await this.page.setViewportSize(size);
    const bar = this.page.locator(".part.statusbar");
    await eventually(async () => (await bar.boundingBox())?.width === size.width);
    // Webviews follow their editors a frame later.
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  /** Takes a theme's label or id, such as "Light Modern". */
  async setTheme(name: string) {
    const path = await this.evaluate(async ({ extensions, workspace }, name) => {
      const themes = extensions.all.flatMap((extension) => extension.packageJSON.contributes?.themes ?? []);
      const theme = themes.find((theme) => theme.id === name || theme.label === name);
      if (!theme) throw new Error(`There is no theme "${name}". Try: ${themes.map((theme) => theme.label).join(", ")}`);
      await workspace.getConfiguration().update("workbench.colorTheme", theme.id ?? theme.label, true);
      return theme.path;
    }, name);
    // The workbench takes a class made from the path of the theme's file.
    const ending = path.replace(/^\.\//, "").replace(/[^\w-]/g, "-");
    await this.page.locator(`.monaco-workbench[class*="${ending}"]`).waitFor();
  }

  /** Saves a picture of the window in test-results/, and returns its path. */
  async screenshot(name: string) {
    const path = join(results, `${name.replace(/[^\w.-]+/g, "-")}.png`);
    await this.page.screenshot({ path });
    return path;
  }
}
