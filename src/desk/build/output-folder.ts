import { join } from "node:path";
import { readFolder, statOf } from "../../git/disk";

const NOT_OUTPUT = /^(node_modules|\.git|\.cache|\.temp|\.jekyll-cache)$/;

/**
 * Where a command has put the site: the first of the `usual` folders that it wrote a file in, else the shallowest
 * folder of `job` that it wrote a page in. What was there before is told by the time `started`, since output may be committed.
 */
export function findOutput(job: string, usual: readonly string[], started: number): string | undefined {
  const withNew = (top: string, name: RegExp): string | undefined => {
    const folders = statOf(top)?.isDirectory() ? [top] : [];
    for (const folder of folders) {
      for (const entry of readFolder(folder)) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && !NOT_OUTPUT.test(entry.name)) folders.push(path);
        if (entry.isFile() && name.test(entry.name) && (statOf(path)?.ctimeMs ?? 0) > started) return folder;
      }
    }
    return undefined;
  };
  return usual.find((folder) => withNew(folder, /./)) ?? withNew(job, /^index\.html$/) ?? withNew(job, /\.html$/);
}
