/** Top to bottom. A layer may import only from the rows below its own. */
const layers = [
  ["extension", "cli", "webview"],
  ["protocol"],
  ["samples"],
  ["desk"],
  ["catalog"],
  ["site"],
  ["git"],
  ["content"],
  ["rules"],
  ["base"],
];

const inside = (...folders) => `^src/(${folders.join("|")})/`;
const forbid = (name, from, to, more) => ({ name, severity: "error", from, to, ...more });

export default {
  forbidden: [
    forbid("no-circle-of-files", {}, { circular: true }),
    forbid("no-circle-of-folders", { path: "^src/" }, { circular: true }, { scope: "folder" }),
    forbid(
      "layers-point-down",
      { path: inside("(extension|cli|webview)") },
      { path: inside("extension", "cli", "webview"), pathNot: "^src/$1/" },
    ),
    ...layers
      .slice(1)
      .map((row, above) =>
        forbid("layers-point-down", { path: inside(...row) }, { path: inside(...layers.slice(0, above + 1).flat()) }),
      ),
    forbid("git-knows-no-content", { path: inside("git") }, { path: inside("content", "rules") }),
    forbid("site-knows-no-git", { path: inside("site") }, { path: inside("git") }),
    forbid(
      "core-knows-no-feature",
      { path: inside("desk/core") },
      { path: inside("desk"), pathNot: inside("desk/core") },
    ),
    forbid(
      "items-know-no-feature",
      { path: inside("desk/items") },
      { path: inside("desk"), pathNot: inside("desk/core", "desk/items") },
    ),
    forbid(
      "shell-knows-no-feature",
      { path: "^src/(extension|cli)/shell/" },
      { path: "^src/$1/", pathNot: "^src/$1/shell/" },
    ),
  ],
  options: {
    includeOnly: "^src/",
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { extensions: [".ts", ".tsx"] },
  },
};
