import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { show } from "../../src/desk/items/show";
import { sync } from "../../src/desk/sync/sync";
import { git, scratchFolder, signIn } from "./git";
import { cli, openDesk, siteFolder } from "./site";

/** A bare repository with the small site. With `hook`, verify guards it. */
export async function makeServer({ hook = false, ...site } = {}) {
  const folder = join(scratchFolder(), "site.git");
  git(dirname(folder), "clone", "-q", "--bare", siteFolder({ people: true, ...site }), folder);
  git(folder, "config", "http.receivepack", "true");
  if (hook) assert.equal((await cli(folder, ["hook", "install"])).status, 0);
  return { folder, git: (...args) => git(folder, ...args), clone: (role, options?) => cloneOf(folder, role, options) };
}

/** Someone's own clone. Reached by path, the server learns who pushes as an SSH forced command would tell it. */
async function cloneOf(server, role, { url = server, pusher = `${role}@example.org` } = {}) {
  const folder = scratchFolder();
  git(folder, "clone", "-q", server, ".");
  git(folder, "remote", "set-url", "origin", url);
  signIn(folder, role);
  if (pusher) git(folder, "config", "remote.origin.receivepack", `COPYDESK_PUSHER=${pusher} git-receive-pack`);
  const desk = await openDesk(folder);
  return {
    folder,
    desk,
    git: (...args) => git(folder, ...args),
    sync: (request?) => sync(desk, request),
    item: async (path) => (await desk.catalog.snapshot()).find(path),
    text: async (path, revision?) => Buffer.from(await show(desk, path, revision)).toString(),
  };
}

export function setHook(server, script) {
  const hook = join(server.folder, "hooks", "pre-receive");
  writeFileSync(hook, `#!/bin/sh\n${script}\n`);
  chmodSync(hook, 0o755);
}

/**
 * Serves the repository with `git http-backend` on loopback. The password is "secret", and the name is the pusher.
 * `drop()` is asked at each push: "before" cuts the connection before git sees it, "after" once git has taken it.
 */
export async function serveOverHttp(server, drop = () => undefined) {
  const http = createServer(async (request, response) => {
    const [name, password] = Buffer.from(request.headers.authorization?.slice(6) ?? "", "base64")
      .toString()
      .split(":");
    if (password !== "secret") return void response.writeHead(401, { "WWW-Authenticate": 'Basic realm="site"' }).end();
    const [path, query = ""] = request.url.split("?");
    const body = await buffer(request);
    const cut = path.endsWith("/git-receive-pack") ? drop() : undefined;
    if (cut === "before") return void request.socket.destroy();
    const env = {
      ...process.env,
      GIT_PROJECT_ROOT: dirname(server.folder),
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: request.headers["git-protocol"] ?? "",
      REQUEST_METHOD: request.method,
      PATH_INFO: path,
      QUERY_STRING: query,
      CONTENT_TYPE: request.headers["content-type"] ?? "",
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"] ?? "",
      COPYDESK_PUSHER: `${name}@example.org`,
    };
    const backend = spawn("git", ["http-backend"], { env, stdio: ["pipe", "pipe", "ignore"] });
    backend.stdin.on("error", () => undefined).end(body);
    const output = await buffer(backend.stdout);
    if (cut === "after") return void request.socket.destroy();
    const end = output.indexOf("\r\n\r\n");
    const headers = output
      .subarray(0, end)
      .toString()
      .split("\r\n")
      .map((line) => line.split(": "));
    response.writeHead(200, Object.fromEntries(headers)).end(output.subarray(end + 4));
  });
  await once(http.listen(0, "127.0.0.1").unref(), "listening");
  const url = (role, password = "secret") => `http://${role}:${password}@127.0.0.1:${http.address().port}/site.git`;
  return { url, close: () => (http.closeAllConnections(), http.close()) };
}
