import { readdirSync } from 'node:fs';

/** For each file in rows/, its name and its `[field, row]` pairs. */
export const areas = await Promise.all(
  readdirSync(new URL('rows', import.meta.url)).map(async (file) => [
    file.replace('.js', ''),
    Object.entries((await import(/* @vite-ignore */ `./rows/${file}`)).default),
  ]),
);
