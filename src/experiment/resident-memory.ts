import { readFileSync } from "node:fs";

/** Linux alone tells us of a process's children. Elsewhere, and for one that has just ended, this is 0. */
function childrenBytes(pid: number | string): number {
  try {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    const bytesOf = (child: string): number =>
      1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child}/status`, "utf8"))?.[1] ?? 0);
    return children.reduce(
      (total: number, child: string) => total + bytesOf(child) + childrenBytes(child),
      0,
    );
  } catch {
    return 0;
  }
}

/** The resident memory of this process and the programs that it has started. */
export function residentBytes(): number {
  return process.memoryUsage.rss() + childrenBytes(process.pid);
}
