import { listen } from './listen.js';

/** A page for a real browser to end its flow on. */
export async function startFrontend() {
  const { origin, stop } = await listen((_, response) => response.end('Back at the application'));
  const url = `${origin}/signed-in`;

  async function queryOf(page) {
    await page.waitForURL(`${url}?*`);
    return Object.fromEntries(new URL(page.url()).searchParams);
  }

  return { url, queryOf, stop };
}
