import type { Claims } from '../claim-names.ts';
import type { ClaimSubject } from '../subject.ts';
import { compileTemplate } from './compile.ts';
import { entryOf, isSafeToDecode } from './json.ts';

export interface Values {
  /** By path. A value that is absent or null is not here. */
  found: Map<string, unknown>;
  /** The paths whose values are not safe for a service to decode. */
  unsafe: string[];
}

/** Reads each path of a template once, however often it is named or the template is rendered. */
export function readValues(template: Claims, subject: ClaimSubject): Values {
  const found = new Map<string, unknown>();
  for (const { path, source, keys } of compileTemplate(template).uses) {
    const value = keys.reduce(entryOf, source.read(subject));
    if (value !== undefined && value !== null) found.set(path, value);
  }
  return { found, unsafe: [...found.keys()].filter((path) => !isSafeToDecode(found.get(path))) };
}
