interface Counts {
  total: number;
  completed: number;
  failed: number;
}

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

let isShown = false;

export const showsProgress = () => Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';

export function progressLine({ total, completed, failed }: Counts): string {
  const filled = total ? Math.floor((BAR_WIDTH * Math.min(completed + failed, total)) / total) : 0;
  const bar = '#'.repeat(filled).padEnd(BAR_WIDTH, '-');
  return `[${bar}] ${completed + failed}/${total}${failed ? `, ${failed} failed` : ''}`;
}

export function showProgress(line: string): void {
  if (!showsProgress()) return;
  // A line that wrapped could not be erased.
  process.stderr.write(ERASE_LINE + line.slice(0, process.stderr.columns ? process.stderr.columns - 1 : undefined));
  isShown = true;
}

export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}
