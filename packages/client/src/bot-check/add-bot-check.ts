import { createApi } from '../api.ts';
import { type Operations, operations } from '../generated/operations.ts';
import { addressToPostern, sendOperation } from '../request.ts';
import { inBrowser, type Settings } from '../settings.ts';

function fetchChallenge(settings: Settings, signal: AbortSignal) {
  const fetch: Settings['fetch'] = (url, init) =>
    settings.fetch(url, addressToPostern(settings, init));

  const api = createApi<Operations>(operations, (document, variables) =>
    sendOperation({ url: settings.url, fetch }, document, variables, { signal }),
  );
  return api.botChallenge();
}

/**
 * Returns a value for `X-Bot-Check`, or undefined if this device cannot pass the check. The code
 * for each check is loaded only by an application that uses it.
 */
async function answerBotCheck(
  settings: Settings,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { proofOfWork, turnstileSiteKey } = await fetchChallenge(settings, signal);

  try {
    if (proofOfWork) return await (await import('./proof-of-work.ts')).solve(proofOfWork, signal);
    if (!turnstileSiteKey) return undefined;
    if (settings.onTurnstile) return await settings.onTurnstile({ siteKey: turnstileSiteKey });
    if (!inBrowser()) throw new Error('Outside a browser, Turnstile needs the option onTurnstile.');

    return await (await import('./turnstile.ts')).runTurnstile(turnstileSiteKey, signal);
  } catch (error) {
    signal.throwIfAborted();
    console.warn("Postern's bot check could not be answered.", error);
    return undefined;
  }
}

/** Adds an answer to a request that was refused for lack of one. Returns whether to resend it. */
export async function addBotCheck(settings: Settings, request: Request): Promise<boolean> {
  // If it had one, a gateway has dropped the header, and would drop the next one too.
  if (request.headers.has('x-bot-check')) return false;

  const answer = await answerBotCheck(settings, request.signal);
  if (answer) request.headers.set('x-bot-check', answer);
  return Boolean(answer);
}
