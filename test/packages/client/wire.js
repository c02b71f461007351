import { createClient } from '@postern/client';
import { newPerson, PASSWORD } from '../../kit/people.js';

/**
 * What lies between a client and the network: a cookie jar, a storage, and a list of the operations
 * sent. `intercept(name, handler)` takes over the next such request, given a function that sends it.
 */
export function newWire() {
  const cookies = new Map();
  const items = new Map();
  const sent = [];
  const intercepts = [];

  async function send(request) {
    if (request.credentials === 'include' && cookies.size > 0) {
      request.headers.set('cookie', [...cookies].map((pair) => pair.join('=')).join('; '));
    }
    const response = await fetch(request);

    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return response;
  }

  return {
    cookies,
    items,
    count: (name) => sent.filter((one) => one === name).length,
    intercept: (name, handler) => intercepts.push({ name, handler }),

    /** Holds back the next answer to each of these operations until all of them have come whole. */
    answerTogether(...names) {
      const all = Promise.withResolvers();
      let missing = names.length;

      async function handler(sendIt) {
        const response = await sendIt();
        await response.clone().arrayBuffer();
        if (--missing === 0) all.resolve();
        await all.promise;
        return response;
      }
      for (const name of names) intercepts.push({ name, handler });
    },

    storage: {
      getItem: async (key) => items.get(key) ?? null,
      setItem: async (key, value) => items.set(key, value),
      removeItem: async (key) => items.delete(key),
    },

    async fetch(input, init) {
      const request = new Request(input, init);
      const name = /(?:query|mutation) (\w+)/.exec(await request.clone().text())?.[1];
      sent.push(name);

      const index = intercepts.findIndex((one) => one.name === name);
      if (index < 0) return send(request);
      return intercepts.splice(index, 1)[0].handler(() => send(request), request);
    },
  };
}

export function clientOn(wire, postern, options) {
  const { fetch, storage } = wire;
  return createClient({ url: `${postern.url}/graphql`, fetch, storage, ...options });
}

/** A new person, signed in through a client of their own. */
export async function signedInClient(postern, options) {
  const person = await newPerson(postern);
  const wire = newWire();
  const client = clientOn(wire, postern, options);

  await client.api.signInWithPassword({ email: person.email, password: PASSWORD });
  return { person, wire, client };
}

export const codeOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.code ?? error.message,
  );
