import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually } from "./eventually";

const THEMES = { dark: "Dark Modern", contrast: "Default High Contrast", light: "Light Modern" };

/** What users might type, to be shown as text wherever it appears. */
export const AWKWARD = `<img src=x onerror=alert(1)> **bold** $(zap) [a](command:x) مرحبا بالعالم ${"long".repeat(250)}`;

/** Asserts that axe-core finds nothing serious in a webview, and that nothing makes the page scroll sideways. */
export async function audit(frame, where = "") {
  const root = frame.locator("html");
  await root.evaluate(
    (_, source) => void (window.axe ?? (0, eval)(source)),
    readFileSync(require.resolve("axe-core"), "utf8"),
  );
  const found = await root.evaluate(async () => {
    const { violations } = await window.axe.run(document, { resultTypes: ["violations"] });
    const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    return grave.flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map((node) => `${id}: ${node.target} ${node.failureSummary}`),
    );
  });
  assert.deepEqual(found, [], `${where}\n${found.join("\n")}`);
  assert.ok(await root.evaluate((html) => html.scrollWidth <= html.clientWidth + 1), `${where}: the page is too wide.`);
}

/** Photographs and audits what is on the screen in three themes, and then at a narrow width. It ends in the light one. */
export async function inEveryTheme(editor, name, frames = [editor.webview()]) {
  const look = async (variant) => {
    for (const frame of frames) await audit(frame, `${name}, ${variant}`);
    await editor.screenshot(`${name}-${variant}`);
  };
  for (const [variant, theme] of Object.entries(THEMES)) {
    await editor.setTheme(theme);
    for (const frame of frames)
      await frame.locator(`body.vscode-${variant.replace("contrast", "high-contrast")}`).waitFor();
    await look(variant);
  }
  const size = editor.page.viewportSize();
  await editor.resize({ width: 720, height: size.height });
  await look("narrow");
  await editor.resize(size);
}

/** The webview that has this element, whichever others are in sight. */
export function pageWith(editor, selector) {
  return eventually(async () => {
    for (const frame of editor.page.frames().filter((each) => each.parentFrame())) {
      if (await frame.locator(selector).count()) return frame;
    }
    throw new Error(`No webview has ${selector}.`);
  });
}
