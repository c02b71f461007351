import { globSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { definedTexts } from '../../src/platform/languages/define-texts.ts';

type Defined = typeof definedTexts;

const screenArea = z.object({ area: z.string(), english: z.record(z.string(), z.string()) });

async function importDefining(pattern: string): Promise<Record<string, unknown>[]> {
  const files = globSync(pattern)
    .sort()
    .filter((file) => /\bdefineTexts\(/.test(readFileSync(file, 'utf8')));

  const modules = [];
  for (const file of files) modules.push(await import(pathToFileURL(file).href));
  return modules;
}

function filesOf(folder: string, defined: Defined): [string, string][] {
  return [...Map.groupBy(defined, ({ area }) => area)].map(([area, parts]) => {
    const entries = parts.flatMap(({ english }) => Object.entries(english));
    const names = entries.map(([name]) => name);
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated) throw new Error(`The text ${area}.${repeated} is defined twice.`);

    const sorted = Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
    return [`languages/generated/${folder}/${area}.json`, `${JSON.stringify(sorted, null, 2)}\n`];
  });
}

/** Collects every English text, so that the server knows the ids of the screens' texts too. */
export async function generate(): Promise<Record<string, string>> {
  await importDefining('src/**/*.ts');
  const screens = (await importDefining('{packages/react,web}/src/**/*.ts'))
    .flatMap((module) => Object.values(module))
    .flatMap((value) => screenArea.safeParse(value).data ?? []);

  const shared = screens.find(({ area }) => definedTexts.some((other) => other.area === area));
  if (shared) throw new Error(`The screens and the server both have the area ${shared.area}.`);

  const files = new Map([...filesOf('server', definedTexts), ...filesOf('screens', screens)]);
  const leftOver = globSync('languages/generated/*/*.json').find(
    (file) => !files.has(file.replaceAll('\\', '/')),
  );
  if (leftOver) throw new Error(`No texts are defined for ${leftOver}. Delete it.`);

  return Object.fromEntries(files);
}
