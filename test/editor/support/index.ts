// First, so that VS Code inherits the isolated git environment.
import "../../support/git";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { chosenHost, createProfile, hasDisplay, packageFor } from "../../../scripts/host/profile.mjs";
import { openBridge } from "./bridge";
import { startBrowserHost } from "./browser-host";
import { downloadDesktop, startDesktopHost } from "./desktop-host";
import { Editor } from "./editor";
import { patience } from "./eventually";
import type { Host, WindowRequest } from "./host";

export { eventually } from "./eventually";
export type { Editor };

const testSettings = {
  // Typed text arrives as it was typed.
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.autoIndent": "none",
  "editor.quickSuggestions": { other: "off", comments: "off", strings: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "editor.minimap.enabled": false,
  "files.hotExit": "off",
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  // Without a graphics card, drawing these takes a fifth of the suite's time.
  "editor.cursorBlinking": "solid",
  "workbench.experimental.modernUI": false,
  "workbench.shadows": false,
  // Native dialogs and menus are out of Playwright's reach.
  "files.simpleDialog.enable": true,
  "window.dialogStyle": "custom",
  "window.menuStyle": "custom",
  "window.titleBarStyle": "custom",
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.reduceMotion": "on",
  "workbench.tree.enableStickyScroll": false,
};

/** Where VS Code keeps unsaved text, open tabs and extensions' storage for the next window. */
const rememberedState = ["Backups", "User/Backups", "User/globalStorage", "User/workspaceStorage"];

let profile;
let host: Host | undefined;
let nextExtensionHost: ReturnType<typeof openBridge>;
let opening: Promise<unknown> = Promise.resolve();
let test: Mocha.Test | undefined;
/** Each open window, with the test that opened it, or none if a `before` hook did. */
const windows = new Map<Editor, Mocha.Test | undefined>();

interface Options {
  settings?: Record<string, unknown>;
  size?: WindowRequest["size"];
  /** False turns Workspace Trust on and leaves the folder in Restricted Mode. */
  trusted?: boolean;
}

/** Opens a window and waits until Copydesk is active. A test's windows close when it ends. */
export function openEditor(target: Omit<WindowRequest, "size"> = {}, options: Options = {}): Promise<Editor> {
  const opened = opening.then(() => openWindow(target, options));
  opening = opened.catch(() => undefined);
  return opened;
}

async function openWindow(target, { settings, size = { width: 1280, height: 900 }, trusted = true }: Options) {
  for (const state of windows.size === 0 ? rememberedState : []) {
    rmSync(join(profile.userData, state), { recursive: true, force: true, maxRetries: 3 });
  }
  profile.writeSettings({ ...testSettings, "security.workspace.trust.enabled": !trusted, ...settings });
  const extensionHost = nextExtensionHost();
  const { page, close } = await host!.open({ ...target, size });
  page.setDefaultTimeout(patience);
  const editor = new Editor(page, extensionHost, async () => {
    if (!windows.has(editor)) return;
    await photographFailure(editor);
    windows.delete(editor);
    extensionHost.abandon();
    await close();
  });
  windows.set(editor, test);
  await extensionHost.connected();
  await page.locator(".monaco-workbench .part.statusbar").waitFor({ state: "attached" });
  await editor.settled();
  return editor;
}

async function photographFailure(editor: Editor) {
  if (!test?.isFailed()) return;
  const name = `failed ${test.fullTitle().slice(0, 150)} ${[...windows.keys()].indexOf(editor) + 1}`;
  const path = await editor.screenshot(name).catch((error) => `none (${error.message})`);
  console.log(`      Screenshot: ${path}`);
}

async function startHost(vsix) {
  const chosen = chosenHost();
  if (chosen === "desktop" || (chosen === undefined && hasDisplay())) {
    try {
      return await startDesktopHost(await downloadDesktop(), profile, vsix);
    } catch (error) {
      if (chosen === "desktop") throw error;
      console.log(`  Desktop VS Code is not available (${error.message}).`);
    }
  }
  return startBrowserHost(profile, vsix);
}

// Test files import this module outside any `describe`, which makes these hooks those of the whole run.
before("start VS Code", async function () {
  this.timeout(15 * 60_000);
  profile = createProfile();
  nextExtensionHost = openBridge(profile);
  const given = process.env.COPYDESK_VSIX;
  host = await startHost(given ? resolve(given) : await packageFor(profile));
  console.log(`  VS Code host: ${host.name}\n`);
});

beforeEach(function () {
  test = this.currentTest;
});

afterEach("close the test's windows", async () => {
  for (const [editor, owner] of [...windows]) await (owner ? editor.close() : photographFailure(editor));
  test = undefined;
});

after("stop VS Code", async () => {
  try {
    for (const editor of [...windows.keys()]) await editor.close();
  } finally {
    await host?.stop();
  }
});
