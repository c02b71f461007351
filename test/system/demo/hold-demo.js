// Loaded into the demo, which then gets no further than its third step until it is interrupted.
import { once } from 'node:events';

const { fetch } = globalThis;

globalThis.fetch = async (url, init) => {
  const isHeld = String(init?.body).includes('verifyEmail') && !init.signal.aborted;
  if (isHeld) await once(init.signal, 'abort');
  return fetch(url, init);
};
