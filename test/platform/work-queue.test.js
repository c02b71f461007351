import { setImmediate as settle } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createWorkQueue } from '../../src/platform/queues/work-queue.ts';

/** Queues `count` pieces of work, each of which ends when the test says so. */
function enqueue(queue, count) {
  const running = [];
  const answers = [];

  for (let index = 0; index < count; index += 1) {
    const work = () => new Promise((resolve, reject) => running.push({ index, resolve, reject }));
    queue(work).then(
      (value) => answers.push({ index, value }),
      (error) => answers.push({ index, error }),
    );
  }
  return { running, answers };
}

test('a long queue answers in groups, and a short one at once', async () => {
  const { running, answers } = enqueue(createWorkQueue(1, 64, 'Full.', 3), 9);
  const answered = [];

  while (running.length > 0) {
    running.shift().resolve();
    await settle();
    answered.push(answers.length);
  }
  expect(answered).toEqual([0, 0, 3, 3, 3, 6, 7, 8, 9]);
});

test('every caller gets its own answer, in whatever order work ends or fails', async () => {
  const size = (max) => fc.integer({ min: 1, max });
  const endings = fc.array(fc.tuple(fc.nat(), fc.boolean()), { minLength: 1, maxLength: 30 });

  const property = fc.asyncProperty(
    size(4),
    size(20),
    size(8),
    endings,
    async (concurrency, maxWaiting, groupSize, steps) => {
      const queue = createWorkQueue(concurrency, maxWaiting, 'Full.', groupSize);
      const { running, answers } = enqueue(queue, steps.length);
      const admitted = Math.min(steps.length, concurrency + maxWaiting);
      const expected = steps.map((_, index) => ({
        index,
        error: expect.objectContaining({ message: 'Full.' }),
      }));

      for (const [choice, fails] of steps.slice(0, admitted)) {
        expect(running.length).toBeLessThanOrEqual(concurrency);
        const [{ index, resolve, reject }] = running.splice(choice % running.length, 1);
        (fails ? reject : resolve)(index);
        expected[index] = fails ? { index, error: index } : { index, value: index };
        await settle();
      }
      expect(answers.toSorted((one, other) => one.index - other.index)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1 });
});
