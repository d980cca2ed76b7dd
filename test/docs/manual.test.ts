import MarkdownIt from "markdown-it";
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

const root = resolve(__dirname, "../..");
const index = join(root, "docs/README.md");
const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join(root, "docs", name));
const pages = [join(root, "README.md"), join(root, "CHANGELOG.md"), ...manual];

const tokensOf = (page: string) => new MarkdownIt({ html: true }).parse(readFileSync(page, "utf8"), {});
const inlineTokensOf = (page: string) => tokensOf(page).flatMap((token) => token.children ?? []);

function linksOf(page: string) {
  return inlineTokensOf(page)
    .map((token) => String(token.attrGet("href") ?? token.attrGet("src") ?? ""))
    .filter((link) => link !== "" && !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split("#");
      return { link, anchor, file: path ? resolve(dirname(page), path) : page };
    });
}

/** As GitHub makes them: lower case, without punctuation, and a hyphen for each space. */
function anchorsOf(page: string): string[] {
  return tokensOf(page)
    .filter((_, at, tokens) => tokens[at - 1]?.type === "heading_open")
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
}

describe("the manual", () => {
  it("has reference pages that say what the code says now", () => {
    const { status, stderr } = spawnSync(process.execPath, ["scripts/docs.mjs", "--check"], {
      cwd: root,
      encoding: "utf8",
    });
    assert.equal(status, 0, stderr);
  });

  it("links only to files and headings that exist", () => {
    const dead = pages.flatMap((page) =>
      linksOf(page)
        .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
        .map(({ link }) => `${relative(root, page)}: ${link}`),
    );
    assert.deepEqual(dead, []);
  });

  it("lists every page in its index", () => {
    const listed = [index, ...linksOf(index).map(({ file }) => file)];
    assert.deepEqual(
      manual.filter((page) => !listed.includes(page)),
      [],
    );
  });

  it("names only source files that exist", () => {
    const missing = pages.flatMap((page) =>
      inlineTokensOf(page)
        .filter(({ type, content }) => type === "code_inline" && /^(src|test|scripts)\/[\w./-]+$/.test(content))
        .filter(({ content }) => !existsSync(join(root, content)))
        .map(({ content }) => `${relative(root, page)}: ${content}`),
    );
    assert.deepEqual(missing, []);
  });
});
