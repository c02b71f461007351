import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { textLimits } from '../../src/features/admin/texts/text-limits.ts';
import { builtInLanguages } from '../../src/platform/languages/built-in-texts.ts';
import { placeholdersOf, splitPlural } from '../../src/platform/languages/phrase.ts';

/** Reads the files itself, because the server passes over a damaged one in silence. */
function read(folder) {
  const entries = globSync(`languages/${folder}/*.json`).flatMap((file) =>
    Object.entries(JSON.parse(readFileSync(file, 'utf8'))).map(([name, text]) => [
      `${basename(file, '.json')}.${name}`,
      text,
    ]),
  );
  return new Map(entries);
}

const english = read('generated/*');

/** The forms that everyday counts take. French and Spanish have another for whole millions. */
function neededForms(language) {
  const rules = new Intl.PluralRules(language);
  return [...new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)))];
}

function neededKeys(language) {
  const keys = [...english.keys()].flatMap((key) => {
    const { id, form } = splitPlural(key);
    return form ? neededForms(language).map((one) => `${id}_${one}`) : [key];
  });
  return new Set(keys);
}

/** "One member" may leave out the count. */
function placeholdersIn(key, text) {
  const names = placeholdersOf(text).sort();
  return String(splitPlural(key).form === 'one' ? names.filter((one) => one !== 'count') : names);
}

describe.each(builtInLanguages)('%s', (language) => {
  const texts = language === 'en' ? english : read(language);
  const needed = neededKeys(language);

  test('has every text, with the plural forms that it needs, and no other', () => {
    expect(needed.size).toBeGreaterThan(0);
    expect({
      missing: [...needed].filter((key) => !texts.has(key)),
      extra: [...texts.keys()].filter((key) => !needed.has(key)),
    }).toEqual({ missing: [], extra: [] });
  });

  test('has the placeholders of the English', () => {
    const different = [...texts].filter(([key, text]) => {
      const { id, form } = splitPlural(key);
      const source = english.get(form ? `${id}_other` : id) ?? text;
      return placeholdersIn(key, text) !== placeholdersIn(key, source);
    });
    expect(different).toEqual([]);
  });

  test('has only texts that an operator could import again', () => {
    const isLine = (text) => /^[^\p{Cc}]+$/u.test(text) && text.length <= textLimits.length.max;
    expect([...texts].filter(([, text]) => typeof text !== 'string' || !isLine(text))).toEqual([]);
  });
});
