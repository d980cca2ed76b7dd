import { basename } from "node:path";
import type { Page } from "playwright-core";
import type { ExtensionHost } from "./bridge";
import { eventually } from "./eventually";
import { exactly, type Label, matches, missing, plain } from "./labels";

/** The widget that shows the palette, quick picks and input boxes in turn. Each answer waits until it was taken. */
export class QuickInput {
  private widget;
  private box;
  private rows;

  constructor(
    private page: Page,
    private extensionHost: ExtensionHost,
  ) {
    this.widget = page.locator(".quick-input-widget:visible");
    this.box = this.widget.locator(".quick-input-box input");
    this.rows = this.widget.locator(".quick-input-list .monaco-list-row:visible");
  }

  async command(title: string) {
    // An open palette does not notice that a command has become available.
    await eventually(async () => {
      const offered = await this.search(`>${title}`);
      if (!offered.includes(title)) throw missing("command", title, offered);
    });
    await this.enter(title);
  }

  async paletteOffers(text: string) {
    const offered = await this.search(`>${text}`);
    await this.dismiss();
    return offered.some((title) => title.includes(text));
  }

  async openFile(path: string) {
    await this.search(path);
    await this.enter(basename(path));
  }

  async pick(label: Label) {
    await this.find(label);
    await this.answer(() => this.row(label).click());
  }

  async toggle(labels: string[]) {
    await this.widget.locator(".quick-input-count:visible").waitFor();
    await this.pickLabels();
    for (const label of labels) {
      await this.find(label);
      await this.row(label).click();
      await this.box.fill("");
    }
    await this.answer(() => this.widget.getByRole("button", { name: "OK" }).click());
  }

  pickLabels() {
    return eventually(async () => {
      const shown = await this.labels();
      if (shown.length === 0) throw new Error("No quick pick with choices is open.");
      return shown;
    });
  }

  async input(text: string, prompt?: Label) {
    if (prompt) await this.widget.getByText(prompt).or(this.widget.getByPlaceholder(prompt)).first().waitFor();
    // A quick pick that waits for its rows has no message.
    await this.widget.locator(".quick-input-message:visible").waitFor();
    await this.box.fill(text);
    await this.answer(() => this.box.press("Enter"));
  }

  async choosePath(path?: string) {
    // The dialog writes over the box each time that it has read a folder.
    const read = async () => {
      await this.row("..").waitFor();
      await this.idle();
    };
    await read();
    if (path) {
      await this.box.fill(path);
      await this.row(basename(path)).waitFor();
      await read();
    }
    await this.answer(() => this.box.press("Enter"));
  }

  private async labels(): Promise<string[]> {
    const rows = await this.rows.evaluateAll((rows) =>
      rows
        .sort((a, b) => a.dataset.index - b.dataset.index)
        .filter((row) => !row.querySelector(".quick-input-list-separator-as-item"))
        .map((row) => row.querySelector(".label-name").textContent),
    );
    return rows.map(plain);
  }

  private row(label: Label) {
    return this.rows.locator(".label-name", { hasText: exactly(label) }).first();
  }

  private find(label: Label) {
    return eventually(async () => {
      const shown = await this.labels();
      if (shown.some((text) => matches(text, label))) return;
      // Rows out of sight are not rendered.
      const long = await this.widget.locator(".quick-input-list .scrollbar.vertical:is(.visible, .fade)").count();
      if (long && typeof label === "string") await this.box.fill(label);
      throw missing("choice", label, shown);
    });
  }

  private idle() {
    return this.widget.locator(".monaco-progress-container.active").waitFor({ state: "detached" });
  }

  private async dismiss() {
    if (await this.widget.count()) await this.answer(() => this.box.press("Escape"));
  }

  /** Opens Quick Open with its text already typed. A webview would pass F1 on late, or while it loads not at all. */
  private async search(text: string) {
    await this.dismiss();
    await this.extensionHost.settled();
    await this.extensionHost.execute("workbench.action.quickOpen", text);
    await eventually(async () => (await this.box.inputValue()) === text);
    await this.pickLabels();
    await this.idle();
    return this.labels();
  }

  /** Chooses with the keyboard, since Quick Open redraws its rows as results come in, and that loses a click. */
  private async enter(label: string) {
    await this.row(label).waitFor();
    const focused = this.rows.and(this.page.locator(".focused")).locator(".label-name", { hasText: exactly(label) });
    await eventually(async () => {
      if (await focused.count()) return true;
      await this.box.press("ArrowDown");
      return false;
    });
    await this.answer(() => this.box.press("Enter"));
  }

  /** Acts, and waits until the question is gone, so that the next answer can't go to it. */
  private async answer(action: () => Promise<void>) {
    const question = () =>
      this.widget.evaluateAll((widgets) =>
        widgets
          .map((widget) => {
            const { placeholder, value } = widget.querySelector(".quick-input-box input");
            return [widget.querySelector(".quick-input-title").textContent, placeholder, value].join(" | ");
          })
          .join(),
      );
    const asked = await question();
    await action();
    await eventually(async () => {
      if ((await question()) === asked) throw new Error(`This question did not take its answer: ${asked}`);
    });
  }
}
