import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "./cache.mjs";
import { isProgram, node, npm, onPath, run } from "./programs.mjs";

const hugoPackage = "hugo-bin@0.165.0";
const macChrome = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The path of a Chromium for the editor tests, installed if there is none. */
export async function provideChromium() {
  const { chromium } = await import("playwright-core");
  const find = () =>
    onPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable") ??
    [macChrome, chromium.executablePath()].find(isProgram);
  return provide("Chromium", "COPYDESK_CHROMIUM", find, [
    () => aptInstall("chromium-headless-shell").then(find),
    () => aptInstall("chromium").then(find),
    () =>
      node(["node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium"], { quiet: true }).then(find),
  ]);
}

/** The path of Hugo, which the tests build sites with, installed if there is none. */
export function provideHugo() {
  const find = () => onPath("hugo");
  return provide("Hugo", "COPYDESK_HUGO", find, [() => aptInstall("hugo").then(find), installHugoPackage]);
}

async function provide(name, variable, find, installers) {
  const named = process.env[variable];
  if (named && !isProgram(named)) throw new Error(`${variable} is ${named}, which is not a program. Fix or unset it.`);
  const found = named || find();
  if (found) return found;

  console.log(`Installing ${name}…`);
  const failures = [];
  for (const install of installers) {
    try {
      const installed = await install();
      if (installed) return installed;
    } catch (error) {
      failures.push(error.message);
    }
  }
  const advice = `The tests need ${name}, and it could not be installed. Put it on the PATH, or set ${variable} to it.`;
  throw new Error([...failures, advice].join("\n\n"));
}

export async function aptInstall(...names) {
  const apt = onPath("apt-get");
  if (!apt || process.getuid?.() !== 0) return;
  const options = { quiet: true, env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  await run(apt, ["update"], options);
  await run(apt, ["-o", "DPkg::Lock::Timeout=120", "install", "-y", "--no-install-recommends", ...names], options);
}

async function installHugoPackage() {
  const program = `node_modules/hugo-bin/vendor/hugo${process.platform === "win32" ? ".exe" : ""}`;
  const folder = await cached(hugoPackage, async (cwd) => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
    await npm(["install", "--ignore-scripts=false", hugoPackage], { cwd, quiet: true });
    await run(join(cwd, program), ["version"], { quiet: true });
  });
  return join(folder, program);
}
