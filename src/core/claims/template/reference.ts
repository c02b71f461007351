import { untranslated } from '../../../platform/errors/wording.ts';
import { isPrototypeKey } from '../claim-names.ts';
import { type Source, sources } from './sources.ts';
import { TemplateFault, unquote } from './tokens.ts';

/** A path in a placeholder, such as `user.adminMetadata.tier`. */
export interface Reference {
  path: string;
  source: Source;
  /** The rest of the path, within the source. */
  keys: string[];
}

const KEY = /\[('(?:[^']|'')*')\]|([^.[]+)/g;

function findSource(keys: string[]): Omit<Reference, 'path'> | undefined {
  for (const [name, source] of sources) {
    const parts = name.split('.');
    const matches = parts.every((part, index) => part === keys[index]);
    if (matches && (source.hasKeys || keys.length === parts.length)) {
      return { source, keys: keys.slice(parts.length) };
    }
  }
  return undefined;
}

function explainUnknown(path: string, keys: string[]): string {
  if (findSource(['untrusted', ...keys])) {
    return untranslated(
      `Users can write ${path} themselves. To use it anyway, write untrusted.${path}.`,
    );
  }

  const near = [...sources.keys()].filter((name) => name.split('.').includes(keys[0] ?? ''));
  const advice = near.length > 0 ? `Use one of: ${near.join(', ')}` : "Put text in 'single quotes'";
  return untranslated(`There is no value ${path}. ${advice}.`);
}

export function parseReference(path: string): Reference {
  const keys = [...path.matchAll(KEY)].map(([bare, quoted]) => (quoted ? unquote(quoted) : bare));
  const forbidden = keys.find(isPrototypeKey);
  if (forbidden) throw new TemplateFault(untranslated(`A path cannot hold "${forbidden}".`));

  const found = findSource(keys);
  if (!found) throw new TemplateFault(explainUnknown(path, keys));
  return { path, ...found };
}
