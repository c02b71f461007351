import { expect, test } from 'vitest';
import { parseDate } from '../../../src/features/transfer/fields/parse-date.ts';

test.each([
  '2024-01-15T10:30:00Z',
  '2024-01-15T10:30:00.000Z',
  '2024-01-15 10:30:00.000000+00',
  '2024-01-15 10:30:00 +0000 UTC',
  '2024-01-15 10:30',
  '2024-01-15T16:00:00+05:30',
  '2024-01-15T05:30:00-0500',
  '2024/01/15 10:30:00',
  '15/01/2024 10:30',
  '15.01.2024, 10:30',
  '1/15/2024 10:30:00 AM',
  '15 Jan 2024 10:30',
  '15-Jan-2024 10:30',
  'January 15th, 2024 at 10:30\u202fam',
  'Mon, 15 Jan 2024 10:30:00 GMT',
  'Mon Jan 15 2024 11:30:00 GMT+0100 (Central European Standard Time)',
  '1705314600',
  '1705314600000',
  '1705314600000000',
  '45306.4375',
])('%s is read', (text) => {
  expect(parseDate(text).toISOString()).toBe('2024-01-15T10:30:00.000Z');
});

test.each([
  ['01/02/2024', 'day-first', '2024-02-01T00:00'],
  ['01/02/2024', 'month-first', '2024-01-02T00:00'],
  ['1/2/24 12:05 AM', 'month-first', '2024-01-02T00:05'],
  ['03/03/2024', undefined, '2024-03-03T00:00'],
  ['01.02.2024', undefined, '2024-02-01T00:00'],
  ['20240201', undefined, '2024-02-01T00:00'],
])('%s, %s, is %s', (text, order, expected) => {
  expect(parseDate(text, order).toISOString()).toBe(`${expected}:00.000Z`);
});

test.each(['01/02/2024', '24/01/15'])('%s is ambiguous', (text) => {
  expect(() => parseDate(text)).toThrow('--date-order');
});

test.each([
  '2024-02-30',
  '2024-13-01',
  '2024-01-15 25:00',
  '2024-01-15 10:30 CST',
  '1.70531E+12',
  '15 Foo 2024',
  '2024',
  '123456',
  'yesterday',
])('%s is refused', (text) => {
  expect(() => parseDate(text)).toThrow('not a date');
});
