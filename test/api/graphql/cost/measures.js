import pg from 'pg';
import { onTestFinished, vi } from 'vitest';
import { answerLimits } from '../../../../src/api/graphql/limits/limits.ts';

export const times = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join(' ');

const realLimits = structuredClone(answerLimits);

export function restoreLimits() {
  for (const [name, { max }] of Object.entries(realLimits)) answerLimits[name].max = max;
}

/** Lets a small answer meet a limit, until the end of the test. */
export function lowerLimit(name, max) {
  answerLimits[name].max = max;
  onTestFinished(restoreLimits);
}

/** Gives a function that counts the statements since its last call, apart from the job queue's. */
export function countStatements() {
  const query = vi.spyOn(pg.Client.prototype, 'query');
  onTestFinished(() => query.mockRestore());

  return () => {
    const texts = query.mock.calls.map(([statement]) => statement.text ?? statement);
    query.mockClear();
    return texts.filter((text) => !text.includes('postern_jobs')).length;
  };
}
