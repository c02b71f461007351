import { delimiter } from 'node:path';
import { expect } from 'vitest';
import { launch } from './processes.js';

/** The machine's own Node and npm, without what `npm run` adds for this checkout. */
export const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const addedByRun = /^(NODE_ENV|npm_(?!config_)|npm_config_(local_prefix|allow_scripts|save_exact))/;
const inherited = Object.entries(process.env).filter(([name]) => !addedByRun.test(name));
export const shell = { ...Object.fromEntries(inherited), PATH };

export async function npm(cwd, parameters, settings) {
  const ended = await launch('npm', parameters, { cwd, env: { ...shell, ...settings } }).ended;
  expect(ended.status, ended.stderr).toBe(0);
  return ended;
}
