import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached } from "./cache.mjs";
import { npm, onPath, run } from "./programs.mjs";
import { aptInstall, provideHugo } from "./tools.mjs";

const JEKYLL_PLUGINS = ["redirect-from", "relative-links", "optional-front-matter", "readme-index"];

/** With the `probe` as its arguments, the program's own interpreter succeeds only if it has the plug-ins that tests use. */
const FROM_DEBIAN = {
  jekyll: {
    packages: ["jekyll", ...JEKYLL_PLUGINS.map((name) => `ruby-jekyll-${name}`)],
    probe: JEKYLL_PLUGINS.flatMap((name) => ["-e", `gem 'jekyll-${name}'`]),
  },
  mkdocs: {
    packages: ["mkdocs", "mkdocs-redirects", "mkdocs-literate-nav", "python3-pymdownx"],
    probe: ["-c", "import mkdocs_redirects, mkdocs_literate_nav, pymdownx"],
  },
};

const FROM_NPM = {
  eleventy: ["@11ty/eleventy@3.1.8"],
  astro: ["astro@5.18.2", "@astrojs/mdx@4.3.14", "@astrojs/starlight@0.37.7"],
  vitepress: ["vitepress@1.6.4"],
  docusaurus: [
    ...["core", "preset-classic", "plugin-client-redirects", "faster"].map((name) => `@docusaurus/${name}@3.10.2`),
    "@mdx-js/react@3.1.1",
    "react@19.3.1",
    "react-dom@19.3.1",
  ],
};

/**
 * Installs a site generator if it is missing, or throws. Its program is in the folder `bin`. One from npm has a `home`
 * too, and a site finds its packages only from a folder inside that.
 */
export async function provideGenerator(name) {
  if (name === "hugo") return { bin: dirname(await provideHugo()) };
  if (Object.hasOwn(FROM_DEBIAN, name)) return fromDebian(name, FROM_DEBIAN[name]);
  if (Object.hasOwn(FROM_NPM, name)) return fromNpm(name, FROM_NPM[name]);
  throw new Error(`There is no way to install "${name}". Add one to scripts/generators.mjs.`);
}

async function fromDebian(name, { packages, probe }) {
  const works = async () => {
    if (!onPath(name)) return false;
    const [interpreter, ...args] = /^#!\s*(.*)/.exec(readFileSync(onPath(name), "utf8"))?.[1].split(" ") ?? [];
    // A wrapper hides the interpreter. The first build will name a plug-in that is missing.
    if (!/ruby|python/.test([interpreter, ...args].join())) return true;
    return run(interpreter, [...args, ...probe], { quiet: true }).then(
      () => true,
      () => false,
    );
  };
  if (!(await works())) {
    console.log(`Installing ${name}…`);
    const failure = await aptInstall(...packages).catch((error) => `${error.message}\n\n`);
    if (!(await works())) throw new Error(`${failure ?? ""}The tests need ${packages.join(" and ")}. Install them.`);
  }
  return { bin: dirname(onPath(name)) };
}

async function fromNpm(name, packages) {
  const version = createHash("sha1").update(packages.join()).digest("hex").slice(0, 8);
  const home = await cached(`${name}-${version}`, async (cwd) => {
    console.log(`Installing ${name}…`);
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
    await npm(["install", "--ignore-scripts", ...packages], { cwd, quiet: true }).catch((error) => {
      throw new Error(`${error.message}\n\nThe tests need ${packages.join(", ")}, which npm could not install.`);
    });
  });
  return { bin: join(home, "node_modules", ".bin"), home };
}
