import { expect, test } from 'vitest';
import { defineTexts } from '../../../src/platform/languages/define-texts.ts';
import { duration, fromNow } from '../../../src/platform/languages/formats.ts';
import { createTranslator, inEnglish } from '../../../src/platform/languages/translator.ts';

const texts = defineTexts('demo', {
  hello: 'Hello {name}, from {place}',
  files_one: 'One file',
  files_other: '{count} files',
  wait: 'Come back {when}.',
});

const translatorOf = (language, entries) =>
  createTranslator(language, [{ language, catalogs: [new Map(Object.entries(entries))] }]);

test('a value is never searched for placeholders', () => {
  expect(inEnglish(texts.hello({ name: '{place} $&', place: 'here' }))).toBe(
    'Hello {place} $&, from here',
  );
});

test('a count picks the form of its language, and `other` stands in for a missing one', () => {
  const polish = translatorOf('pl', {
    'demo.files_few': '{count} pliki',
    'demo.files_other': 'Pliki: {count}',
  });

  expect([1, 3, 5].map((count) => polish(texts.files({ count })))).toEqual([
    'Pliki: 1',
    '3 pliki',
    'Pliki: 5',
  ]);
});

test('replacing one English form leaves the other', () => {
  const english = translatorOf('en', { 'demo.files_other': '{count} documents' });

  expect([1, 2].map((count) => english(texts.files({ count })))).toEqual([
    'One file',
    '2 documents',
  ]);
});

test('a text that falls back to English has English values', () => {
  const dutch = translatorOf('nl', { 'demo.wait': 'Kom {wanneer} terug.' });

  expect(dutch(texts.wait({ when: fromNow(180) }))).toBe('Come back in 3 minutes.');
});

test.each([
  [1, '1 second'],
  [60, '1 minute'],
  [90, '90 seconds'],
  [121, '3 minutes'],
  [3600, '1 hour'],
  [86_400, '24 hours'],
  [7 * 86_400, '7 days'],
])('%i seconds are "%s", and never less than they are', (seconds, expected) => {
  expect(duration(seconds)('en')).toBe(expected);
});
