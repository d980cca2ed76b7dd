import type { Locator, Page } from "playwright-core";
import type { ExtensionHost } from "./bridge";
import { eventually, patience } from "./eventually";
import { exactly, type Label, missing, plain } from "./labels";

const MESSAGE = ".notification-list-item-message";

/** The toasts, and the list behind the bell, where they go after some seconds or when too many come at once. */
export class Notifications {
  constructor(
    private page: Page,
    private extensionHost: ExtensionHost,
  ) {}

  read(text: Label) {
    return this.on(text, async (_, message) => message);
  }

  answer(text: Label, button: Label) {
    // Unlike a click, a key finds the button although a new toast moves it.
    return this.on(text, (item) => item.locator(".monaco-button", { hasText: exactly(button) }).press("Enter"));
  }

  private async on<T>(text: Label, action: (item: Locator, message: string) => Promise<T>) {
    const all = this.page.locator(".notification-list-item:visible");
    const item = all.filter({ has: this.page.locator(MESSAGE, { hasText: text }) }).first();
    const shown = async () => {
      const [message] = await item.locator(MESSAGE).allTextContents();
      if (message === undefined) throw missing("notification", text, await all.locator(MESSAGE).allTextContents());
      return plain(message);
    };
    const toast = await eventually(shown, patience / 6).catch(() => undefined);
    if (toast !== undefined) return action(item, toast);
    await this.extensionHost.execute("notifications.showList");
    const result = await action(item, await eventually(shown));
    await this.extensionHost.execute("notifications.hideList");
    return result;
  }
}
