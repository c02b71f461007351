const WIDTH = 30;
const REDRAW_MILLISECONDS = 100;

/** Creates a one-line progress bar on standard error. It draws only if that is a terminal. */
export function createProgressBar() {
  const { stderr } = process;
  let drawnAt = 0;

  function clear(): void {
    if (stderr.isTTY && drawnAt > 0) stderr.write('\r\x1b[K');
    drawnAt = 0;
  }

  function draw(share: number, label: string): void {
    if (!stderr.isTTY || Date.now() - drawnAt < REDRAW_MILLISECONDS) return;

    const done = Math.min(1, share);
    const bar = '#'.repeat(Math.round(done * WIDTH)).padEnd(WIDTH, '.');
    const line = `[${bar}] ${Math.floor(done * 100)}%  ${label}`;

    stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    drawnAt = Date.now();
  }

  return { draw, clear };
}
