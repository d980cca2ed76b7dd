import type { Locator, Page } from "playwright-core";
import type { ExtensionHost } from "./bridge";
import { eventually, patience } from "./eventually";
import { exactly, type Label, matches, missing, plain, titled } from "./labels";

export interface Row {
  label: string;
  description: string;
  /** 1 at the top of the tree. */
  level: number;
}

/** Chooses an entry of the menu that is open, or with several labels an entry of a submenu. */
async function chooseFromMenu(page: Page, labels: Label[]) {
  for (const label of labels) {
    const menu = page.locator(".monaco-menu:visible").last();
    // The menu ignores clicks for a moment after it opens, but not keys.
    const entry = page.locator(".action-label", { hasText: exactly(label) });
    await menu.locator(entry).hover();
    await menu.locator(".action-item.focused", { has: entry }).waitFor();
    await page.keyboard.press("Enter");
  }
  await page.locator(".monaco-menu:visible").first().waitFor({ state: "hidden" });
}

/** A view in the side bar. VS Code renders only the rows that fit, so a long tree needs a tall window. */
export class View {
  readonly pane: Locator;

  constructor(
    private page: Page,
    private extensionHost: ExtensionHost,
    name: Label,
  ) {
    const title = page.locator(".pane-header h3.title", { hasText: titled(name) });
    this.pane = page.locator(".pane:visible").filter({ has: title });
  }

  /** The rows as they are now. Compare them inside `eventually`. */
  async rows(): Promise<Row[]> {
    return (await this.rendered()).map(({ label, description, level }) => ({ label, description, level }));
  }

  async click(label: Label) {
    await this.onRow(label, (row) => row.locator(".label-name").first().click());
  }

  /** Adds rows to the selection. */
  async select(...labels: Label[]) {
    for (const label of labels) {
      await this.onRow(label, async (row) => {
        await row
          .locator(".label-name")
          .first()
          .click({ modifiers: ["ControlOrMeta"] });
        await row.and(this.page.locator('[aria-selected="true"]')).waitFor();
      });
    }
  }

  /** Drags a row onto a row of this view or another. */
  async drag(label: Label, view: View, onto: Label) {
    const { mouse } = this.page;
    await view.onRow(onto, (goal) =>
      this.onRow(label, async (row) => {
        await row.locator(".label-name").first().hover();
        await mouse.down();
        const { x, y, height } = (await goal.locator(".label-name").first().boundingBox())!;
        await mouse.move(x + 10, y + height / 2, { steps: 8 });
        await mouse.move(x + 14, y + height / 2, { steps: 2 });
        await view.pane.locator(".drop-target, .drop-target-before, .drop-target-after").first().waitFor();
        await mouse.up();
      }),
    );
  }

  /** Opens a row and waits for its first child. VS Code drops a click that meets a refresh, so it may take another. */
  async expand(label: Label) {
    const filled = async () => {
      const rows = await this.rows();
      const at = rows.findIndex((row) => matches(row.label, label));
      if (!(rows[at + 1]?.level > rows[at]?.level)) throw new Error(`No row appeared under "${label}".`);
    };
    await eventually(async () => {
      await this.setExpanded(label, "true");
      await eventually(filled, patience / 6);
    });
    await this.extensionHost.settled();
  }

  async collapse(label: Label) {
    await eventually(() => this.setExpanded(label, "false"));
  }

  async contextMenu(label: Label, ...item: Label[]) {
    await this.openMenu(label);
    await chooseFromMenu(this.page, item);
  }

  async contextMenuLabels(label: Label) {
    const menu = await this.openMenu(label);
    const labels = await menu.locator(".action-label:not(.separator)").allTextContents();
    await this.page.keyboard.press("Escape");
    await menu.waitFor({ state: "hidden" });
    return labels.map(plain);
  }

  async inlineAction(label: Label, title: Label) {
    await this.onRow(label, async (row) => {
      await row.hover();
      await row.getByRole("button", { name: titled(title) }).click();
    });
  }

  /** Everything in the view's body, such as its welcome content or message. */
  async text() {
    await this.reveal();
    return plain(await this.pane.locator(".pane-body").innerText());
  }

  /** Clicks a button or link of the welcome content, or a button in the view's title. */
  async clickButton(title: Label) {
    await this.reveal();
    const name = titled(title);
    // A container's only view has its buttons in the container's title.
    const area = this.page.locator(".part").filter({ has: this.pane }).locator("> .composite.title").or(this.pane);
    const inBody = this.pane.locator(".welcome-view-content a", { hasText: name });
    await this.extensionHost.settled();
    // Title buttons show under the pointer, which a view that arrives late can escape, or with the focus.
    await this.pane.locator(".pane-header").focus();
    await inBody.or(area.getByRole("button", { name })).first().click();
  }

  /** Folds the view away, which leaves more room for the others. */
  hide() {
    return this.setOpen("false");
  }

  private reveal() {
    return this.setOpen("true");
  }

  private async setOpen(open: string) {
    const header = this.pane.locator(".pane-header");
    // A container's only view is always open, and its header is not shown.
    if (((await header.getAttribute("aria-expanded")) ?? open) === open) return;
    // Unlike a click, a key finds the header although views that arrive late move it.
    await header.press("Enter");
    await header.and(this.page.locator(`[aria-expanded="${open}"]`)).waitFor();
  }

  private async rendered() {
    await this.reveal();
    const rows = await this.pane.locator(".monaco-list-row:visible").evaluateAll((rows) =>
      rows.map((row) => ({
        index: Number(row.dataset.index),
        label: row.querySelector(".label-name")?.textContent ?? "",
        description: row.querySelector(".label-description")?.textContent ?? "",
        level: Number(row.getAttribute("aria-level")),
      })),
    );
    return rows
      .sort((a, b) => a.index - b.index)
      .map((row) => ({ ...row, label: plain(row.label), description: plain(row.description) }));
  }

  private async onRow(label: Label, action: (row: Locator) => Promise<unknown>) {
    const row = await eventually(async () => {
      await this.reveal();
      await this.extensionHost.settled();
      const rows = await this.rendered();
      const shown = rows.map((row) => row.label);
      const found = shown.filter((text) => matches(text, label));
      if (found.length === 0) throw missing("row", label, shown);
      const name = this.page.locator(".label-name", { hasText: exactly(found[0]) });
      // Rows are reused, so their order in the document is not their order on screen.
      const first = rows.find((row) => row.label === found[0])!;
      const which = found.length > 1 ? `[data-index="${first.index}"]` : "";
      return this.pane.locator(`.monaco-list-row${which}`).filter({ has: name }).first();
    });
    await action(row);
  }

  private async setExpanded(label: Label, expanded: string) {
    await this.onRow(label, async (row) => {
      const twistie = row.locator(".monaco-tl-twistie");
      if ((await row.getAttribute("aria-expanded")) !== expanded) await twistie.click();
      await row.and(this.page.locator(`[aria-expanded="${expanded}"]`)).waitFor({ timeout: patience / 6 });
    });
  }

  private async openMenu(label: Label) {
    await this.onRow(label, (row) => row.locator(".label-name").first().click({ button: "right" }));
    const menu = this.page.locator(".monaco-menu:visible");
    await menu.waitFor();
    return menu;
  }
}
