import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { eventually, patience } from "./eventually";

/** Adds the bridge extension to a profile that VS Code has not used yet, and listens for its extension hosts. */
export function openBridge(profile) {
  const target = join(profile.extensions, "copydesk.test-bridge-1.0.0");
  cpSync(join(__dirname, "bridge-extension"), target, { recursive: true });
  const path =
    process.platform === "win32" ? `\\\\.\\pipe\\${basename(profile.folder)}` : join(profile.folder, "bridge.sock");
  process.env.COPYDESK_TEST_BRIDGE = path;

  const unclaimed: Socket[] = [];
  // A reset is followed by "close", which fails the calls that are waiting.
  const server = createServer((socket) => unclaimed.push(socket.unref().on("error", () => socket.destroy())));
  server.listen(path).unref();
  const claim = () =>
    eventually(() => {
      const socket = unclaimed.pop();
      if (!socket?.writable) throw new Error("The window's extension host did not start.");
      return socket;
    }, 3 * patience);

  /** For the window that is about to open. Windows must open one at a time. */
  return function nextExtensionHost() {
    for (const socket of unclaimed.splice(0)) socket.destroy();
    return new ExtensionHost(claim);
  };
}

export class ExtensionHost {
  private socket?: Socket;
  private connecting?: Promise<void>;
  private calls = new Map();
  private lastId = 0;

  constructor(private claim: () => Promise<Socket>) {}

  /** Waits for the extension host, which is a new one after a reload. */
  async connected() {
    if (this.socket?.writable) return;
    this.connecting ??= this.claim()
      .then((socket) => this.listen(socket))
      .finally(() => (this.connecting = undefined));
    await this.connecting;
  }

  async evaluate(work, args) {
    await this.connected();
    const id = ++this.lastId;
    this.socket!.write(`${JSON.stringify({ id, source: String(work), args })}\n`);
    const { value, error } = await new Promise<{ value?; error? }>((resolve) => this.calls.set(id, resolve));
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return value;
  }

  /** Runs one of VS Code's commands to its end. */
  async execute(id: string, ...args) {
    await this.evaluate(async ({ commands }, ...call) => void (await commands.executeCommand(...call)), [id, ...args]);
  }

  /**
   * Waits until Copydesk is active, none of its commands is running and its trees are drawn. A command's last steps
   * may move the focus, and a click on a row that is being replaced does nothing.
   */
  settled() {
    const busyWith = async ({ commands, extensions }) => {
      if (extensions.getExtension("copydesk.copydesk")?.isActive === false) return ["activation"];
      const { activity } = extensions.getExtension("copydesk.test-bridge").exports;
      const before = activity();
      if (before.busy.length > 0) return before.busy;
      // The window asks for a tree one level at a time, and its next request may be on the way.
      for (let trip = 0; trip < 2; trip++) await commands.executeCommand("noop");
      return activity().begun === before.begun ? [] : ["new work"];
    };
    return eventually(async () => {
      const busy = await this.evaluate(busyWith, []);
      assert.equal(busy.length, 0, `Copydesk is still busy with ${[...new Set(busy)].join(", ")}.`);
    });
  }

  /** Drops the calls still waiting, such as a command whose prompt nobody answered. */
  abandon() {
    this.calls.clear();
    this.socket?.destroy();
  }

  private listen(socket: Socket) {
    this.socket = socket;
    const lines = createInterface(socket).on("error", () => socket.destroy());
    lines.on("line", (line) => {
      const reply = JSON.parse(line);
      this.calls.get(reply.id)?.(reply);
      this.calls.delete(reply.id);
    });
    socket.on("close", () => {
      for (const reply of this.calls.values()) reply({ error: { message: "The extension host stopped." } });
      this.calls.clear();
    });
  }
}
