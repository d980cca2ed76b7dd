import { Disposable, LogLevel, Uri, version, window, workspace } from "vscode";
import { log, setLogSink } from "../../../base/log";

const NAME = "Copydesk";
const LINES_KEPT = 1000;

/** Sends the log of every layer to "Copydesk" in the Output panel. */
export class LogChannel implements Disposable {
  private readonly channel = window.createOutputChannel(NAME, { log: true });
  private readonly recent: string[] = [];

  constructor(
    extensionVersion: string,
    private readonly folder: Uri,
  ) {
    setLogSink((level, line) => {
      this.channel[level](line);
      if (level === "debug" && this.channel.logLevel > LogLevel.Debug) return;
      if (this.recent.push(`${new Date().toISOString()} [${level}] ${line}`) > LINES_KEPT) this.recent.shift();
    });
    log.info(`Copydesk ${extensionVersion}, VS Code ${version}, Node ${process.version}, ${process.platform}`);
  }

  /** A code-server that was installed without its native modules writes no logs, so there the last lines open as text. */
  async show(): Promise<void> {
    const file = await Promise.resolve(workspace.fs.stat(Uri.joinPath(this.folder, `${NAME}.log`))).catch(
      () => undefined,
    );
    if (file?.size) return this.channel.show();
    await window.showTextDocument(
      await workspace.openTextDocument({ language: "log", content: this.recent.join("\n") }),
    );
  }

  dispose(): void {
    // A closed channel throws when it is written to, and work may still be ending.
    setLogSink(undefined);
    this.channel.dispose();
  }
}
