import type { Rules } from "../../rules/model/rules";

type Host = NonNullable<Rules["host"]>;

const KNOWN: readonly (readonly [RegExp, Host])[] = [
  [/(^|\.)github\./, "github"],
  [/(^|\.)gitlab\./, "gitlab"],
  [/(^|\.)(gitea|forgejo|codeberg)\./, "gitea"],
];

/** The host's page for opening a pull request. Missing where neither the address nor `host` tells the kind of host. */
export function pullRequestUrl(remote: string, base: string, branch: string, host?: Host): string | undefined {
  const page = pageOf(remote);
  if (!page) return undefined;
  const kind = host ?? KNOWN.find(([sign]) => sign.test(new URL(page).hostname))?.[1];
  if (kind === "gitlab") {
    const query = { "merge_request[source_branch]": branch, "merge_request[target_branch]": base };
    return `${page}/-/merge_requests/new?${new URLSearchParams(query).toString()}`;
  }
  const range = [base, branch].map((name) => name.split("/").map(encodeURIComponent).join("/")).join("...");
  return kind && `${page}/compare/${range}${kind === "github" ? "?expand=1" : ""}`;
}

/** Built from the host and path alone, so that a name, password or token in the address stays behind. */
function pageOf(remote: string): string | undefined {
  const scp = remote.includes("://") ? null : /^(?:[^/]*@)?([^/:\\]{2,}):\/?(.+)$/.exec(remote);
  const address = scp ? `ssh://${scp[1]}/${scp[2]}` : remote;
  if (!URL.canParse(address)) return undefined;
  const { protocol, origin, hostname, pathname } = new URL(address);
  if (!hostname) return undefined;
  // An SSH port is not the web's, and two hosts take SSH under a second name.
  const name = hostname.toLowerCase().replace(/^(?:ssh|altssh)\.(?=git(?:hub|lab)\.com$)/, "");
  const page = (/^https?:$/.test(protocol) ? origin : `https://${name}`) + pathname.replace(/(\.git)?\/*$/, "");
  return URL.canParse(page) ? page : undefined;
}
