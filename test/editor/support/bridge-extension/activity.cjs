/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const { appendFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");

/** VS Code holds a tree's change back for this long before it tells the window. */
const TREE_DEBOUNCE_MS = 200;

const unfinished = new Set();
const trees = [];
let begun = 0;

async function tracked(name, work) {
  const entry = { name };
  begun++;
  unfinished.add(entry);
  try {
    return await work();
  } finally {
    unfinished.delete(entry);
  }
}

function watchCommands({ commands }, contributed) {
  const record = (entry) => {
    const file = process.env.COPYDESK_TEST_COMMANDS;
    if (file) appendFileSync(file, `${JSON.stringify(entry)}\n`);
  };
  record({ contributed });
  const { registerCommand } = commands;
  commands.registerCommand = (id, run, self) =>
    registerCommand(id, (...args) => {
      record({ ran: id });
      return tracked(id, () => run.apply(self, args));
    });
}

function watchTrees({ window }) {
  const { createTreeView } = window;
  window.createTreeView = (id, { treeDataProvider: provider, ...options }) => {
    const tree = { id, outdated: false };
    const treeDataProvider = Object.assign(Object.create(provider), {
      getTreeItem: (node) => tracked(id, () => provider.getTreeItem(node)),
      getChildren(node) {
        if (!node) tree.outdated = false;
        return tracked(id, () => provider.getChildren(node));
      },
    });
    tree.view = createTreeView(id, { ...options, treeDataProvider });
    // After VS Code's own listener, so that this timer ends after its timer.
    provider.onDidChangeTreeData(() => {
      tree.outdated = true;
      void tracked(id, () => new Promise((done) => setTimeout(done, TREE_DEBOUNCE_MS)));
    });
    trees.push(tree);
    return tree.view;
  };
}

/** Watches an extension that is not active yet. Each extension has a `vscode` of its own, which is found by its path. */
exports.watch = ({ extensionPath, packageJSON }) => {
  const api = createRequire(join(extensionPath, "package.json"))("vscode");
  watchCommands(
    api,
    packageJSON.contributes.commands.map(({ command }) => command),
  );
  watchTrees(api);
};

/** The commands that are running and the trees that are being filled, and how much work has begun so far. */
exports.activity = () => {
  const outdated = trees.filter((tree) => tree.outdated && tree.view.visible);
  return { begun, busy: [...[...unfinished].map(({ name }) => name), ...outdated.map(({ id }) => id)] };
};
