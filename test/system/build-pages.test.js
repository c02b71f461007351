import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { root, temporaryFolder } from '../kit/programs/processes.js';

const COPIED = ['bin', 'scripts', 'web/build', 'web/src', 'package.json', 'package-lock.json'];

test('the pages are built again only when their source changes, by any number at once', async () => {
  const folder = temporaryFolder();
  for (const path of COPIED) cpSync(join(root, path), join(folder, path), { recursive: true });
  for (const path of ['node_modules', 'packages'])
    symlinkSync(join(root, path), join(folder, path));

  const inDist = (name = '') => join(folder, 'web/dist', name);
  const build = () => promisify(execFile)(process.execPath, [join(folder, 'web/build/main.js')]);

  await build();
  const { mtimeMs } = statSync(inDist('manifest.json'));
  await build();
  expect(statSync(inDist('manifest.json')).mtimeMs).toBe(mtimeMs);

  appendFileSync(join(folder, 'web/src/page.css'), '.changed { margin: 1px; }');
  await Promise.all([build(), build()]);

  const { login, account } = JSON.parse(readFileSync(inDist('manifest.json'))).pages;
  expect(String(gunzipSync(readFileSync(inDist(`${login.style}.gz`))))).toContain('.changed');
  const named = [...login.files, ...account.files].flatMap((name) => [`${name}.br`, `${name}.gz`]);
  expect(new Set(readdirSync(inDist()))).toEqual(new Set(['manifest.json', ...named]));
});
