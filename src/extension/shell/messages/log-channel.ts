import { Disposable, version, window } from "vscode";
import { log, setLogSink } from "../../../base/log";

/** Sends the log of every layer to "Copydesk" in the Output panel. */
export class LogChannel implements Disposable {
  private readonly channel = window.createOutputChannel("Copydesk", { log: true });

  constructor(extensionVersion: string) {
    setLogSink((level, line) => this.channel[level](line));
    log.info(`Copydesk ${extensionVersion}, VS Code ${version}, Node ${process.version}, ${process.platform}`);
  }

  show(): void {
    this.channel.show();
  }

  dispose(): void {
    // A closed channel throws when it is written to, and work may still be ending.
    setLogSink(undefined);
    this.channel.dispose();
  }
}
