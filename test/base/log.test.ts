import fc from "fast-check";
import assert from "node:assert/strict";
import { log, setLogSink } from "../../src/base/log";

function logged(text: string): string {
  let written = "";
  setLogSink((_, line) => (written = line));
  log.info(text);
  setLogSink(undefined);
  return written;
}

const SEEDED = { seed: 1, numRuns: 300 };

describe("the log", () => {
  it("hides any user name and password in an address, and keeps the host", () => {
    const schemes = fc.constantFrom("https", "http", "ssh");
    fc.assert(
      fc.property(schemes, fc.stringMatching(/^[a-zA-Z0-9@%:/#?=+'!-]{1,30}$/), (scheme, secret) => {
        const line = logged(`git fetch ${scheme}://${secret}@example.org/site.git main`);
        assert.equal(line, `git fetch ${scheme}://***@example.org/site.git main`);
      }),
      SEEDED,
    );
  });

  it("hides any value of a header that signs in, and keeps the next line", () => {
    const names = fc.constantFrom("Authorization: ", "Cookie: ", "PRIVATE-TOKEN: ", "http.extraHeader=");
    fc.assert(
      fc.property(names, fc.string({ minLength: 1 }), (name, secret) => {
        assert.equal(logged(`${name}x${secret}\nnext`), `${name}***\nnext`);
      }),
      SEEDED,
    );
  });

  it("hides any token in a query, and keeps the other parameters", () => {
    const names = fc.constantFrom("access_token", "password", "client_secret", "api_key");
    fc.assert(
      fc.property(names, fc.string({ minLength: 1 }), (name, secret) => {
        assert.equal(logged(`/a?${name}=${encodeURIComponent(`x${secret}`)}&b=1`), `/a?${name}=***&b=1`);
      }),
      SEEDED,
    );
  });

  it("leaves a line without secrets as it is", () => {
    const line = "git fetch https://example.org/site.git for editor@example.org";
    assert.equal(logged(line), line);
  });
});
