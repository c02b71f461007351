import { Writable } from 'node:stream';
import { format } from 'node:util';
import { vi } from 'vitest';

const MAIN = new URL('../../../src/cli/main.ts', import.meta.url);

let runs = 0;
let isRunning = false;

/** Collects in `output` what is printed, until `undo` is disposed of. */
function captureOutput(undo, output) {
  for (const [name, method] of Object.entries({ stdout: 'log', stderr: 'error' })) {
    const stream = new Writable({
      write(chunk, _, done) {
        output[name] += chunk;
        done();
      },
    });
    const print = (...values) => stream.write(`${format(...values)}\n`);

    undo.use(vi.spyOn(process, name, 'get').mockReturnValue(stream));
    undo.use(vi.spyOn(console, method).mockImplementation(print));
  }
}

/**
 * Runs `postern` on the database of a test's server, and gives `{ status, stdout, stderr }`.
 * It runs in the test's own process, which saves the second that loading the code takes.
 * Use `newInstallation` for signals, standard input, two commands at once, `.env`, or the
 * usage errors on which Commander ends the process.
 */
export async function runCommand(postern, parameters, settings = {}) {
  if (isRunning) throw new Error('Only one command at a time can run in this process.');
  isRunning = true;

  using undo = new DisposableStack();
  const { argv, env, exitCode } = process;
  undo.defer(() => {
    Object.assign(process, { argv, env, exitCode });
    isRunning = false;
  });

  // The working folder must have no .env, and a checkout may have one.
  undo.adopt(process.cwd(), process.chdir);
  process.chdir(import.meta.dirname);
  process.argv = [process.execPath, 'postern', ...parameters];
  process.env = { ...postern.env, ...settings };
  process.exitCode = 0;

  const output = { stdout: '', stderr: '' };
  captureOutput(undo, output);

  // A new query makes Node run this one module again.
  await import(/* @vite-ignore */ `${MAIN}?run=${runs++}`);
  return { status: process.exitCode, ...output };
}
