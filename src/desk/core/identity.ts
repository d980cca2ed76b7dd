import { CopydeskError } from "../../base/errors";
import type { Identity } from "../../git/repository";

export function requireIdentity(identity: Identity | undefined): Identity {
  if (identity) return identity;
  throw new CopydeskError(
    "no-identity",
    "Every revision carries its author, and git doesn't know who you are. " +
      'Run: git config user.name "Your Name" && git config user.email you@example.org',
  );
}
