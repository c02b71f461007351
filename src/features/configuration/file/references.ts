import { settingNames } from '../../../platform/config/settings.ts';

export type Variables = Record<string, string | undefined>;

const NAME = '[A-Za-z_][A-Za-z0-9_]*';
const OPENING = '${';

/** A value that is one reference and nothing else, as a secret must be. */
export const ONLY_A_REFERENCE = `^\\$\\{${NAME}\\}$`;

/** An escaped opening, a reference with or without a fallback, or an opening of neither. */
const REFERENCE = new RegExp(`\\$\\$\\{|\\$\\{(?:(${NAME})(?::-([^{}]*))?\\})?`, 'g');

export interface Filled {
  text: string;
  /** The variables whose values are in the text. */
  used: string[];
  unset: string[];
  problem?: string;
}

export function referenceTo(name: string): string {
  return `${OPENING}${name}}`;
}

export function namesIn(text: string): string[] {
  return [...new Set([...text.matchAll(REFERENCE)].flatMap(([, name]) => name ?? []))];
}

/** Writes text so that `fillReferences` gives it back as it is. */
export function escapeReferences(text: string): string {
  return text.replaceAll(OPENING, () => `$${OPENING}`);
}

/** Settings hold the secret key and passwords, which a file could otherwise have shown or sent. */
function isOutOfReach(name: string): boolean {
  const upper = name.toUpperCase();
  return upper === 'PGPASSWORD' || (settingNames.includes(upper) && upper !== 'POSTERN_PUBLIC_URL');
}

/** An empty variable counts as unset, since that is what CI systems give for a missing secret. */
export function fillReferences(written: string, variables: Variables): Filled {
  const filled: Filled = { text: '', used: [], unset: [] };

  filled.text = written.replace(REFERENCE, (match, name?: string, fallback?: string) => {
    if (match === `$${OPENING}`) return OPENING;
    if (name === undefined) {
      filled.problem = `A reference looks like ${referenceTo('NAME')}. For the characters themselves, write $${OPENING}.`;
      return '';
    }
    if (isOutOfReach(name)) {
      filled.problem = `${name} is a setting of Postern, which a file may not read.`;
      return '';
    }

    const value = Object.hasOwn(variables, name) ? variables[name]?.trim() : undefined;
    if (value) filled.used.push(name);
    else if (fallback === undefined) filled.unset.push(name);
    return value || fallback || '';
  });
  return filled;
}
