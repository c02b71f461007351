import { join } from 'node:path';
import { createClient } from '../../kit/client.js';
import { findDefinition } from './tree.js';

/** The documents that a tree's client sends, by name. */
export function operationsOf(tree) {
  return findDefinition(join(tree, 'packages/client/src'), 'operations');
}

/**
 * A method for each operation, as in `api.signUp(input)`, which throws an error with its `code`.
 * Unlike the real client it keeps no session, so a check says exactly which credential it sends.
 */
export function createApi(url, operations, headers = {}) {
  const { send } = createClient(url, headers);

  const api = {
    query: send,
    with: (more) => createApi(url, operations, { ...headers, ...more }),
    as: (token) => api.with({ authorization: `Bearer ${token}` }),

    /** Gives the whole answer to an operation, with its `headers`. */
    send(name, given) {
      const { document, takesInput } = operations[name];
      return send(document, takesInput ? { input: given } : given);
    },
  };

  for (const [name, { path }] of Object.entries(operations)) {
    api[name] = async (given) => {
      const { data, error } = await api.send(name, given);
      if (!error) return path.reduce((value, key) => value?.[key] ?? null, data);

      const message = `${name} answered ${error.code}: ${error.message}`;
      throw Object.assign(new Error(message), { code: error.code, reason: error.reason });
    };
  }
  return api;
}
