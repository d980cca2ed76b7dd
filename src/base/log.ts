export type LogLevel = "debug" | "info" | "error";

/** Where the lines go: the extension's output channel, or standard error with --verbose. */
export type LogSink = (level: LogLevel, line: string) => void;

let sink: LogSink | undefined;

export function setLogSink(next: LogSink | undefined): void {
  sink = next;
}

/** People send their log to strangers, so every line passes through here. */
function withoutSecrets(text: string): string {
  return text
    .replace(/(\/\/)[^\s/]*@/g, "$1***@")
    .replace(/(authorization: *)[^\n"']+/gi, "$1***")
    .replace(/\b([\w-]*(?:token|password|secret)=)[^\s&"']+/gi, "$1***");
}

export const log = {
  debug: (line: string): void => sink?.("debug", withoutSecrets(line)),
  info: (line: string): void => sink?.("info", withoutSecrets(line)),
  error: (line: string): void => sink?.("error", withoutSecrets(line)),
};
