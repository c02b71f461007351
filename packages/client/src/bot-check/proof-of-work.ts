import { type Challenge, solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/web/pbkdf2';

/** The browser derives each key off the main thread, so the page needs no worker to stay usable. */
export async function solve(given: unknown, signal: AbortSignal): Promise<string> {
  if (!crypto.subtle) throw new Error('A proof of work needs a page on HTTPS or on localhost.');

  const challenge: Challenge = Object(given);
  const controller = new AbortController();
  signal.addEventListener('abort', () => controller.abort());

  const solution = await solveChallenge({ challenge, deriveKey, controller });
  if (!solution) throw new Error('The proof of work took too long.');
  return btoa(JSON.stringify({ challenge, solution }));
}
