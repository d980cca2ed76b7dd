import assert from "node:assert/strict";
import { asCopydeskError, CopydeskError } from "../../src/base/errors";
import { setLogSink } from "../../src/base/log";
import { logError } from "../../src/extension/shell/messages/log-error";

function logged(error: unknown) {
  const lines: string[] = [];
  setLogSink((level, line) => lines.push(`${level} ${line}`));
  logError(error);
  return lines.join("\n");
}

describe("an error in the extension's log", () => {
  afterEach(() => setLogSink(undefined));

  it("is one line with its code, if it is a refusal", () => {
    assert.equal(logged(new CopydeskError("stale", "It has changed.")), "info Refused (stale): It has changed.");
  });

  it("has the stack of where it was thrown, if it is unexpected, even once it has been wrapped", () => {
    const thrownHere = () => new TypeError("no title");
    for (const error of [thrownHere(), asCopydeskError(thrownHere())]) {
      assert.match(logged(error), /^error TypeError: no title\n +at thrownHere /);
    }
  });
});
