import { lookup } from "mrmime";
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { posix } from "node:path";
import { pipeline } from "node:stream/promises";
import { decodePath, fileFor, type BuiltSite } from "./built-site";
import { rebaseCss, rebaseHtml } from "./rebase-links";
import type { SideName } from "./side";

/** The page around the frame can't reach into another origin, so the page keeps its own place over a refresh. */
const KEEP_PLACE = `<script>{const k="copydesk-scroll:"+location.pathname;addEventListener("scroll",()=>sessionStorage[k]=scrollY);addEventListener("load",()=>+sessionStorage[k]&&scrollTo({top:+sessionStorage[k],behavior:"instant"}))}</script>`;

/**
 * Serves built sites on loopback, each behind a secret, since they hold unpublished text.
 *
 * If the browser comes straight to a port, the secret is a host name under .localhost. Each site then has an origin and
 * a root of its own, and its scripts may run. Behind a proxy the secret is a folder, and links are rewritten. The origin
 * may then be the editor's own, so no script runs.
 */
export class PreviewServer {
  /** Whether a browser has got through. */
  reached = false;
  private readonly secrets = { live: randomBytes(16).toString("hex"), draft: randomBytes(16).toString("hex") };
  private readonly sites: Partial<Record<SideName, BuiltSite>> = {};
  private readonly servers: Server[] = [];
  private own = new URL("http://127.0.0.1");
  private outside = this.own;

  /** `expose` gives the address at which the person's browser reaches a local one. */
  static async start(expose: (local: string) => Promise<string>): Promise<PreviewServer> {
    const server = new PreviewServer();
    try {
      const port = await server.listen(0, "127.0.0.1");
      // A browser tries this one first for a name under .localhost, so nobody else may have it. IPv6 may be off.
      await server.listen(port, "::1").catch(() => undefined);
      server.own = new URL(`http://127.0.0.1:${port}/`);
      server.outside = new URL(await expose(server.own.href));
      return server;
    } catch (error) {
      server.close();
      throw error;
    }
  }

  get runsScripts(): boolean {
    const { protocol, hostname, pathname } = this.outside;
    return protocol === "http:" && pathname === "/" && ["127.0.0.1", "localhost", "[::1]"].includes(hostname);
  }

  /** For the content security policy of the page that holds the frames. */
  get frameSources(): string[] {
    return [this.urlOf("live", "/"), this.urlOf("draft", "/")];
  }

  show(side: SideName, site: BuiltSite | undefined): void {
    this.sites[side] = site;
  }

  /** `path` is from the site's root, and not percent-encoded. */
  urlOf(side: SideName, path: string): string {
    const origin = this.runsScripts ? `http://${this.hostOf(side)}` : this.outside.origin;
    return origin + this.prefixOf(side) + path.split("/").map(encodeURIComponent).join("/");
  }

  close(): void {
    for (const server of this.servers) server.close().closeAllConnections();
  }

  private async listen(port: number, address: string): Promise<number> {
    const server = createServer(
      (request, response) => void this.answer(request, response).catch(() => response.destroy()),
    );
    await once(server.unref().listen(port, address), "listening");
    this.servers.push(server);
    return (server.address() as AddressInfo).port;
  }

  private hostOf(side: SideName): string {
    return `${this.secrets[side]}.localhost:${this.outside.port}`;
  }

  private prefixOf(side: SideName): string {
    return this.runsScripts ? "" : `${this.outside.pathname.replace(/\/$/, "")}/${this.secrets[side]}`;
  }

  /** A page of another site can point its own name at loopback, but can't send another Host. */
  private route({ headers: { host = "" }, url = "" }: IncomingMessage): { side: SideName; path: string } | undefined {
    const path = url.replace(/[?#].*/, "").replace(/^\/+/, "/");
    const [, secret = "", rest = ""] = /^\/([^/]*)(.*)/.exec(path) ?? [];
    const expected = [this.outside.host, this.own.host, `localhost:${this.own.port}`].includes(host);
    const side = (["live", "draft"] as const).find((each) =>
      this.runsScripts ? isSame(host, this.hostOf(each)) : expected && isSame(secret, this.secrets[each]),
    );
    return side && { side, path: this.runsScripts ? path : rest };
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader("Cache-Control", "no-store").setHeader("Referrer-Policy", "no-referrer");
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (!this.runsScripts)
      response.setHeader("Content-Security-Policy", "sandbox allow-same-origin; script-src 'none'");
    const say = (status: number, text: string): void =>
      void response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(text);
    const route = this.route(request);
    if (!route) return say(403, "This is not the address of a preview.");
    this.reached = true;
    if (request.method !== "GET" && request.method !== "HEAD") return say(405, "A preview can only be read.");
    const [site, path] = [this.sites[route.side], decodePath(route.path)];
    const file = site && path !== undefined && (await fileFor(site, path));
    if (!site || !file) return say(404, "The built site has nothing at this address.");
    if (/[\\/]index\.html$/.test(file) && !/(\/|\/index(\.html)?)$/.test(route.path))
      return void response
        .writeHead(302, { Location: `./${posix.basename(route.path) || this.secrets[route.side]}/` })
        .end();

    const type = lookup(file) ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type.startsWith("text/") ? `${type}; charset=utf-8` : type });
    if (type !== "text/html" && type !== "text/css") return pipeline(createReadStream(file), response);
    // Latin-1 gives every byte back as it was.
    const [text, rebase] = [await readFile(file, "latin1"), { hosts: site.hosts, prefix: this.prefixOf(route.side) }];
    const html = (): string => rebaseHtml(text, rebase) + (this.runsScripts ? KEEP_PLACE : "");
    response.end(type === "text/css" ? rebaseCss(text, rebase) : html(), "latin1");
  }
}

function isSame(given: string, secret: string): boolean {
  const [one, other] = [Buffer.from(given), Buffer.from(secret)];
  return one.length === other.length && timingSafeEqual(one, other);
}
