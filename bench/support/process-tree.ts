import { execFileSync } from 'node:child_process';

export interface ProcessRow {
  pid: number;
  parent: number;
  /** Resident memory. */
  kilobytes: number;
  command: string;
}

/** Every live process. */
export function processTable(): ProcessRow[] {
  const listing = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,stat=,args='], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return [...listing.matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]\S* +(.*)$/gm)].map(
    ([, pid, parent, kilobytes, command = '']) => ({
      pid: Number(pid),
      parent: Number(parent),
      kilobytes: Number(kilobytes),
      command,
    }),
  );
}

export const descendantsOf = (pid: number, table = processTable()): ProcessRow[] =>
  table.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, table)]);

/** The resident memory of a process and all that it started. */
export function treeMegabytes(pid: number): number {
  const table = processTable();
  const tree = [...table.filter((row) => row.pid === pid), ...descendantsOf(pid, table)];
  return tree.reduce((sum, row) => sum + row.kilobytes, 0) / 1024;
}
