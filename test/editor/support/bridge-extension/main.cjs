/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const { connect } = require("node:net");
const { createInterface } = require("node:readline");
const vscode = require("vscode");
const { activity, watch } = require("./activity.cjs");

async function answer({ id, source, args }) {
  try {
    // tsx wraps named functions in a call to __name, which the function's text does not define.
    const work = new Function("__name", "require", `return (${source});`)((named) => named, require);
    const value = await work(vscode, ...args);
    // Setting a selection, for one, only sends the window a message. A round trip shows that it has arrived.
    await vscode.commands.executeCommand("noop");
    return JSON.stringify({ id, value });
  } catch (error) {
    return JSON.stringify({ id, error: { message: error?.message ?? String(error), code: error?.code } });
  }
}

exports.activate = (context) => {
  // Missing in Restricted Mode.
  const copydesk = vscode.extensions.getExtension("copydesk.copydesk");
  if (copydesk) watch(copydesk);
  const socket = connect(process.env.COPYDESK_TEST_BRIDGE);
  createInterface(socket).on("line", async (line) => socket.write(`${await answer(JSON.parse(line))}\n`));
  context.subscriptions.push({ dispose: () => socket.destroy() });
  return { activity };
};
