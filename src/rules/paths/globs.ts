import picomatch from "picomatch";

/** Matches paths from the repository's root, whichever Unicode form or slashes the globs were typed with. */
export function globMatcher(globs: readonly string[], exclude: readonly string[] = []): (path: string) => boolean {
  // Beside forward slashes, or before a bracket, a backslash is an escape.
  const slashed = (glob: string): string => (glob.includes("/") ? glob : glob.replace(/\\(?=[\p{L}\p{N}_*])/gu, "/"));
  const tidy = (glob: string): string => slashed(glob.normalize()).replace(/^(!?)\.?\//, "$1");
  const wanted = globs.map(tidy).filter((glob) => !glob.startsWith("!"));
  const negated = globs.map(tidy).flatMap((glob) => (glob.startsWith("!") ? [glob.slice(1)] : []));
  const compile = (glob: string): RegExp => picomatch.makeRe(glob, { nocase: true, windows: false });
  const [yes, no] = [wanted.map(compile), [...negated, ...exclude.map(tidy)].map(compile)];
  return (path) => {
    const normal = path.normalize();
    return yes.some((glob) => glob.test(normal)) && !no.some((glob) => glob.test(normal));
  };
}
