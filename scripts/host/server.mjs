import { spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../programs.mjs";
import { installCodeServer } from "./install.mjs";
import { hostEnvironment } from "./profile.mjs";

/** Serves VS Code with `vsix` installed, on a free loopback port. It needs a secret, as it can run any program. */
export async function startServer({ profile, vsix, args = [] }) {
  const { node, entry } = await installCodeServer();
  const secret = randomBytes(16).toString("hex");
  // Given a plain password, code-server runs Argon2 on every request. A random secret has no need of a slow hash.
  const hash = createHash("sha256").update(secret).digest("hex");
  // In a file, since other users can read a command line.
  const config = join(profile.folder, "code-server.yaml");
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\nhashed-password: "${hash}"\n`, { mode: 0o600 });
  const wording = join(profile.folder, "login.json");
  writeFileSync(wording, JSON.stringify({ LOGIN_PASSWORD: "The password is printed where you ran npm start." }));
  const env = { ...hostEnvironment(), EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: profile.folder };
  const common = [entry, ...profile.args, `--config=${config}`];
  await run(node, [...common, "--install-extension", vsix], { env, quiet: true });

  const options = [
    "--disable-telemetry",
    "--disable-update-check",
    `--i18n=${wording}`,
    "--disable-getting-started-override",
    // Cookies ignore the port, so two servers would otherwise sign each other out.
    `--cookie-suffix=${process.pid}`,
  ];
  const server = spawn(node, [...common, ...options, ...args], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  // The whole process group: an extension host that outlives its server spins for ever.
  const kill = () => {
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  // Ahead of the listener that removes the profile.
  process.prependListener("exit", kill);
  let log = "";
  const ended = new Promise((resolve) => server.on("exit", resolve));
  const address = await new Promise((resolve, reject) => {
    const read = (text) => {
      log = (log + text).slice(-20_000);
      const listening = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (listening) resolve(listening[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("error", reject);
    ended.then(() => reject(new Error(`code-server stopped before it was ready:\n${log}`)));
  });
  return {
    address,
    secret,
    ended,
    log: () => log,
    async stop() {
      kill();
      await ended;
      server.stdout.destroy();
      server.stderr.destroy();
    },
  };
}
