import { asCopydeskError } from "../../../base/errors";
import { log } from "../../../base/log";

/** A refusal is logged with its code, and anything unexpected with its stack. */
export function logError(error: unknown): void {
  const failure = asCopydeskError(error);
  if (failure.code !== "unexpected") return log.info(`Refused (${failure.code}): ${failure.message}`);
  const { stack } = failure.cause instanceof Error ? failure.cause : failure;
  log.error(stack ?? failure.message);
}
