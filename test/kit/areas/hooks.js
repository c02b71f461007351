import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { deleteHook, setHook } from '../../../src/features/admin/hooks/set-hook.ts';
import { asOperator } from './superadmin.js';
import { startReceiver } from './webhooks.js';

export const hookSettings = { POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' };

export const allow = (more) => () => ({ allow: true, ...more });
export const refuse = (message) => () => ({ allow: false, message });

/**
 * Gives a function that adds a hook for the rest of a test. `decide` gets each call's body, and gives
 * the answer, or `[status, headers, body]`. A test can replace it, and reads `calls`.
 */
export function useHooks(postern) {
  let receiver;
  beforeAll(async () => {
    receiver = await startReceiver();
  });
  afterAll(() => receiver.close());

  return async function addHook(kind, decide = allow(), { applicationId, ...settings } = {}) {
    const hook = { decide, calls: [] };
    const inbox = receiver.newInbox(async () => {
      hook.calls.push(JSON.parse(inbox.requests.at(-1).body));
      const answer = await hook.decide(hook.calls.at(-1));
      return Array.isArray(answer) ? answer : [200, {}, JSON.stringify(answer)];
    });

    const operator = await asOperator(postern);
    const key = { applicationId, kind };
    const input = { ...key, url: inbox.url, timeoutMilliseconds: 5000, ...settings };
    const { secret } = await setHook(operator, input);
    onTestFinished(() => deleteHook(operator, key));

    /** Makes the calls that `which` picks wait, until the returned function is called. */
    function hold(which = () => true) {
      const gate = Promise.withResolvers();
      const usual = hook.decide;
      hook.decide = (call) => (which(call) ? gate.promise.then(() => usual(call)) : usual(call));
      onTestFinished(gate.resolve);
      return gate.resolve;
    }
    return Object.assign(hook, { ...inbox, secret, hold });
  };
}
