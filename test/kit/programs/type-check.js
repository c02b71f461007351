import { join } from 'node:path';
import { launch, root } from './processes.js';

const COMPILER = join(root, 'node_modules/typescript/bin/tsc');
const STRICT = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext'];

/** What the compiler has to say about these files, which is nothing if they are sound. */
export async function typeProblems(cwd, parameters) {
  const command = [COMPILER, ...STRICT, ...parameters];
  const { status, stdout, stderr } = await launch(process.execPath, command, { cwd }).ended;
  return status === 0 ? '' : `Status ${status}\n${stdout}${stderr}`;
}
