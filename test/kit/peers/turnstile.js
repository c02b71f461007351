import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { listen, sendJson } from './oauth/listen.js';

/** Stands in for Turnstile's siteverify. A token of `newToken` is good once. */
export async function startTurnstile() {
  const unused = new Set();
  const turnstile = { secret: 'turnstile-secret', isDown: false, asked: [] };

  const { origin, stop } = await listen(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    turnstile.asked.push({ path: request.url, ...form });
    const refuse = (status, code) =>
      sendJson(response, status, { success: false, 'error-codes': [code] });

    if (turnstile.isDown) return response.writeHead(502).end('Bad gateway');
    if (form.secret !== turnstile.secret) return refuse(400, 'invalid-input-secret');
    if (!unused.delete(form.response)) return refuse(200, 'timeout-or-duplicate');
    sendJson(response, 200, { success: true, 'error-codes': [] });
  });

  return Object.assign(turnstile, {
    stop,
    settings: {
      TURNSTILE_SITE_KEY: 'turnstile-site',
      TURNSTILE_SECRET_KEY: turnstile.secret,
      TURNSTILE_API_URL: origin,
    },
    newToken() {
      const token = randomUUID();
      unused.add(token);
      return token;
    },
  });
}
