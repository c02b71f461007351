import { version } from 'uuid';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newId } from '../../src/platform/crypto/ids.ts';

test('ids sort in the order they were made, even when the clock stands or goes back', () => {
  const start = Date.now();
  const now = vi.spyOn(Date, 'now');
  onTestFinished(() => now.mockRestore());

  const ids = [0, 1, -1000, 2].flatMap((offset) => {
    now.mockReturnValue(start + offset);
    return Array.from({ length: 300 }, newId);
  });

  expect(ids.toSorted()).toEqual(ids);
  expect(new Set(ids.map(version))).toEqual(new Set([7]));
  expect(new Set(ids.map((id) => id.slice(-10))).size).toBe(ids.length);
});

test('ids follow a clock that was far ahead and is put right', () => {
  const start = Date.now();
  const now = vi.spyOn(Date, 'now');
  onTestFinished(() => now.mockRestore());

  now.mockReturnValue(start + 900_000);
  newId();
  now.mockReturnValue(start);

  expect(Number.parseInt(newId().replace('-', '').slice(0, 12), 16)).toBe(start);
});
