// Every sign-in method against every state of an account. methods/METHOD.js exports:
//
//   amr       What the method alone puts in that claim.
//   prepare   `(postern, person)`: gets what the method needs while the account is in good order.
//             It gives a function that makes the attempt, selecting GATE_RESULT, with `send`.
//   except    Outcomes by state, where they are not the usual ones.
//   setUp     Optional. `(postern)`: starts a peer, and may give a function that stops it.
//   newEmail  Optional. Gives an address that the method can sign in.

import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { signInMethods } from '../../../src/core/applications/sign-in-methods.ts';
import { useHooks } from '../../kit/areas/hooks.js';
import { answerMfa, enrollTotp } from '../../kit/areas/mfa.js';
import { providerSettings } from '../../kit/areas/oauth.js';
import { newPerson, SIGN_IN, sessionOf } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({ ...providerSettings, POSTERN_LOCKOUT_ATTEMPTS: '1' });
const addHook = useHooks(postern);

const methods = await Promise.all(
  readdirSync(new URL('methods', import.meta.url)).map(async (file) => [
    file.replace('.js', ''),
    (await import(/* @vite-ignore */ `./methods/${file}`)).default,
  ]),
);

const setUser = (change) => (person) =>
  postern.sql(`update users set ${change} where id = $1`, [person.id]);

function policy(changes, usual) {
  return () => {
    onTestFinished(() => postern.setPolicy(usual));
    return postern.setPolicy(changes);
  };
}

/** How an account gets into each state, and the usual outcome of signing in to it. */
const states = {
  noMfa: ['SignedIn', () => {}],
  mfa: ['MfaRequired', (person) => enrollTotp(postern, person)],
  mfaRequiredOfUser: ['MfaEnrollmentRequired', setUser('mfa_required = true')],
  mfaRequiredByApplication: [
    'MfaEnrollmentRequired',
    policy({ requireMfa: true }, { requireMfa: false }),
  ],
  unverified: ['EmailVerificationRequired', setUser('email_verified = false')],
  locked: [
    'SignedIn',
    ({ email }) => postern.api.send(SIGN_IN, { input: { email, password: 'no' } }),
  ],
  disabled: ['FORBIDDEN', setUser("status = 'DISABLED'")],
  hookAllows: ['SignedIn', () => addHook('BEFORE_SIGN_IN')],
  hookRefuses: ['FORBIDDEN', () => addHook('BEFORE_SIGN_IN', () => ({ allow: false }))],
  tokenHookFails: ['UNAVAILABLE', () => addHook('BEFORE_TOKEN', () => [500])],
  methodOff: ['FORBIDDEN', policy({ methods: [] }, { methods: signInMethods })],
};

const sessionsOf = (person) => postern.sql('select from sessions where user_id = $1', [person.id]);

it('has a file for every sign-in method', () => {
  expect(methods.map(([name]) => name).toSorted()).toEqual(signInMethods.toSorted());
});

describe.each(methods)('%s', (name, method) => {
  beforeAll(() => method.setUp?.(postern));

  const rows = Object.entries(states).map(([state, [usual, enter]]) => [
    state,
    method.except?.[state] ?? usual,
    enter,
  ]);

  it.each(rows)('%s gives %s', async (state, expected, enter) => {
    const person = await newPerson(postern, { email: method.newEmail?.() });
    const attempt = await method.prepare(postern, person);
    const entered = await enter(person);

    const { data, code } = await attempt();
    const [result] = Object.values(data ?? {});
    expect(code ?? result.__typename).toBe(expected);
    expect(await sessionsOf(person)).toHaveLength(expected === 'SignedIn' ? 2 : 1);

    const causes = { FORBIDDEN: 'ACCOUNT_DISABLED', EmailVerificationRequired: 'EMAIL_UNVERIFIED' };
    const cause = state === 'hookRefuses' ? 'HOOK_REFUSED' : causes[expected];
    const refusals = (await postern.events(person.id)).filter(
      ({ type }) => type === 'user.sign_in_refused',
    );
    // A method that is off refuses before it knows who is there.
    if (state !== 'methodOff') {
      expect(refusals.map((event) => event.data)).toEqual(cause ? [{ cause, method: name }] : []);
    }

    if (/hook/i.test(state)) expect(entered.calls).toHaveLength(1);

    const withTotp = { sub: person.id, mfa: true, amr: [...method.amr, 'otp'] };
    if (expected === 'SignedIn') {
      const alone = { sub: person.id, mfa: name === 'PASSKEY', amr: method.amr };
      expect(sessionOf(postern.api, result).claims).toMatchObject(alone);
    } else if (expected === 'MfaRequired') {
      expect((await answerMfa(postern.api, result, entered)).claims).toMatchObject(withTotp);
    } else if (expected === 'MfaEnrollmentRequired') {
      const { signIn } = await enrollTotp(postern, postern.api, result);
      expect(sessionOf(postern.api, signIn).claims).toMatchObject(withTotp);
    }
  });
});
