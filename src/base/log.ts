import { asCopydeskError } from "./errors";

export type LogLevel = "debug" | "info" | "error";

/** Where the lines go: the extension's output channel, or standard error with --verbose. */
export type LogSink = (level: LogLevel, line: string) => void;

let sink: LogSink | undefined;

export function setLogSink(next: LogSink | undefined): void {
  sink = next;
}

/** People send their log to strangers, so every line passes through here. It would rather hide too much. */
function withoutSecrets(text: string): string {
  return (
    text
      // Up to the last "@", since people leave "@" and "/" in a password unescaped.
      .replace(/:\/\/\S*@/g, "://***@")
      .replace(/((?:authorization|cookie|token|api-?key): *|extraheader[= ]).+/gi, "$1***")
      .replace(/((?:token|password|secret|api[_-]?key)=)(?:"[^"\n]*"|'[^'\n]*'|[^\s&]+)/gi, "$1***")
  );
}

export const log = {
  debug: (line: string): void => sink?.("debug", withoutSecrets(line)),
  info: (line: string): void => sink?.("info", withoutSecrets(line)),
  error: (line: string): void => sink?.("error", withoutSecrets(line)),
};

/** A refusal is logged by its code alone, since its message can quote a page. A fault is logged with its stack. */
export function logFailure(thrown: unknown): void {
  const { code, cause } = asCopydeskError(thrown);
  if (cause === undefined) log.info(`Refused: ${code}`);
  else log.error(`Failed: ${code}\n${cause instanceof Error ? cause.stack : asCopydeskError(cause).message}`);
}
