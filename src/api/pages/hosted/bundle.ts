import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { z } from 'zod';

const WEB = new URL('../../../../web/', import.meta.url);

const page = z.object({ script: z.string(), style: z.string(), files: z.array(z.string()) });
const manifest = z.object({ pages: z.object({ login: page, account: page }) });

export interface Bundle extends z.output<typeof manifest> {
  assets: Map<string, { br: Buffer; gzip: Buffer }>;
}

/** Only a checkout has the script, which does nothing while the build matches the source. */
async function buildIfStale(): Promise<void> {
  const script = new URL('build/main.js', WEB);
  if (existsSync(script)) await promisify(execFile)(process.execPath, [fileURLToPath(script)]);
}

async function readBundle(): Promise<Bundle> {
  await buildIfStale();

  const read = (name: string) => readFile(new URL(`dist/${name}`, WEB));
  const { pages } = manifest.parse(JSON.parse(String(await read('manifest.json'))));

  const assets: Bundle['assets'] = new Map();
  for (const name of Object.values(pages).flatMap(({ files }) => files)) {
    assets.set(name, { br: await read(`${name}.br`), gzip: await read(`${name}.gz`) });
  }
  return { pages, assets };
}

let bundle: Promise<Bundle> | undefined;

/** Reads the built pages once, when they are first asked for. */
export function loadBundle(): Promise<Bundle> {
  bundle ??= readBundle().catch((cause: unknown) => {
    const advice = 'In a checkout, run "npm run build" and restart Postern.';
    throw new Error(`The hosted pages are not built. ${advice}`, { cause });
  });
  return bundle;
}
