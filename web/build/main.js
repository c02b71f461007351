// Writes web/dist, unless it was built from the source as it is now. `npm run build` runs this, and so
// does a checkout's server before it serves its first page. Any number may run at once.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { installedVersion, root } from '../../scripts/dependencies.js';
import { buildElsewhere, SOURCES } from './build-elsewhere.js';

const dist = join(root, 'web/dist');
const manifestFile = join(dist, 'manifest.json');

function fingerprintOfSource() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true }),
  )
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(root, join(parentPath, name)));

  const hash = createHash('sha256');
  for (const file of ['package-lock.json', ...files.sort()]) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

/** A reader sees the whole file or none of it. */
function writeWhole(path, content) {
  const draft = `${path}.${process.pid}.draft`;
  writeFileSync(draft, content);
  renameSync(draft, path);
}

function writeBuild(fingerprint, { pages, files }) {
  mkdirSync(dist, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    writeWhole(join(dist, `${name}.br`), brotliCompressSync(content));
    writeWhole(join(dist, `${name}.gz`), gzipSync(content, { level: 9 }));
  }
  writeWhole(manifestFile, JSON.stringify({ fingerprint, pages }, null, 2));

  for (const file of readdirSync(dist)) {
    const [, name] = /^(.+)\.(br|gz)$/.exec(file) ?? [];
    if (name && !(name in files)) rmSync(join(dist, file), { force: true });
  }
}

const fingerprint = fingerprintOfSource();
const isFresh =
  existsSync(manifestFile) && readFileSync(manifestFile, 'utf8').includes(fingerprint);

if (!isFresh) {
  const buildHere = async () => (await import('./bundle-pages.js')).bundlePages();
  const hasTools = installedVersion('node_modules/vite');
  writeBuild(fingerprint, await (hasTools ? buildHere() : buildElsewhere()));
}
