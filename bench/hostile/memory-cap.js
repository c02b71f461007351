import { readFileSync } from 'node:fs';

const SAMPLE_MILLISECONDS = 10;

function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // A decoder may have ended since it was listed.
    return '';
  }
}

/**
 * The resident memory of a process and of its children, from Linux's /proc. A child's mapped files
 * are left out, since they are mostly the Node program, which a container counts once.
 */
function megabytesOf(pid, line = /VmRSS:\s+(\d+)/) {
  const own = Number(line.exec(read(pid, 'status'))?.[1] ?? 0) / 1024;
  // Until a forked child starts its own program, the memory that it reports is its parent's.
  const children = read(pid, `task/${pid}/children`)
    .split(' ')
    .filter((child) => child && read(child, 'cmdline') !== read(pid, 'cmdline'));
  return children.reduce((sum, child) => sum + megabytesOf(child, /RssAnon:\s+(\d+)/), own);
}

/** Kills the server if it passes the cap, as a container would. `takePeak` also starts a new peak. */
export function capMemory(pid, megabytes) {
  let peak = 0;
  const timer = setInterval(() => {
    peak = Math.max(peak, megabytesOf(pid));
    if (peak <= megabytes) return;

    console.error(`The server took ${Math.round(peak)} MB, and was killed.`);
    process.kill(pid, 'SIGKILL');
    clearInterval(timer);
  }, SAMPLE_MILLISECONDS);

  return {
    takePeak() {
      const taken = peak;
      peak = 0;
      return taken;
    },
    [Symbol.dispose]: () => clearInterval(timer),
  };
}
