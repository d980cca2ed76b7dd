import type { Remote } from "./repository";

export type Transport = (name: string) => Pick<Remote, "fetch" | "push">;

/** The branch's own remote, else "origin", else the only one. */
export function remoteOf(
  settings: ReadonlyMap<string, string>,
  branch: string,
  transport: Transport,
): Remote | undefined {
  const names = [...settings.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const upstream = settings.get(`branch.${shortName(branch)}.remote`);
  const name =
    [upstream, "origin"].find((each) => each && names.includes(each)) ?? (names.length === 1 ? names[0] : undefined);
  if (name === undefined) return undefined;
  const url = settings.get(`remote.${name}.url`) ?? "";
  return { name, url, trackingRef: (ref) => `refs/remotes/${name}/${shortName(ref)}`, ...transport(name) };
}

export function shortName(branch: string): string {
  return branch.replace(/^refs\/heads\//, "");
}
