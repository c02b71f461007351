import { expect, it } from 'vitest';
import { newSiblingApplication } from '../../../kit/areas/applications.js';
import { otherCode, tally } from '../../../kit/areas/mfa.js';
import { CODE_SIGN_IN, emailCodeInput, REQUEST_CODE } from '../../../kit/areas/passwordless.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESET,
  sessionOf,
} from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();
const use = (input, api = postern.api) => api.send(CODE_SIGN_IN, { input });
const times = (count, send) => tally(Array.from({ length: count }, send));

it('makes a verified account, with the address and the code as people type them', async () => {
  const { email, code } = await emailCodeInput(postern, newEmail());
  const { data } = await use({
    email: ` ${email.toUpperCase()}`,
    code: code.replace(/.../, '$& '),
  });

  const person = sessionOf(postern.api, data.signInWithEmailCode);
  expect(await person.get(ME)).toMatchObject({ email, emailVerified: true });
});

it('works once when sent 20 times at once', async () => {
  for (const email of [newEmail(), (await newPerson(postern)).email]) {
    const input = await emailCodeInput(postern, email);
    expect(await times(20, () => use(input))).toEqual({ ok: 1, INVALID_CODE: 10, RATE_LIMITED: 9 });
  }
});

it('works for its own address and application, for ten minutes', async () => {
  const input = await emailCodeInput(postern, newEmail());

  expect((await use({ ...input, email: newEmail() })).code).toBe('INVALID_CODE');
  expect((await use(input, (await newSiblingApplication(postern)).api)).code).toBe('INVALID_CODE');
  postern.clock.advance(601);
  expect((await use(input)).code).toBe('INVALID_CODE');
});

it('dies after five wrong tries, and a new code buys no more than ten in all', async () => {
  const email = newEmail();

  for (const guesses of [5, 4]) {
    const input = await emailCodeInput(postern, email);
    await times(guesses, () => use({ email, code: otherCode(input.code) }));
    if (guesses === 5) expect((await use(input)).code).toBe('INVALID_CODE');
    postern.clock.advance(31);
  }
  expect((await use(await emailCodeInput(postern, email))).code).toBe('RATE_LIMITED');
});

it('dies at a password reset', async () => {
  const { email } = await newPerson(postern);
  const input = await emailCodeInput(postern, email);
  await postern.api.get(REQUEST_RESET, { input: { email } });
  const { token } = await postern.mail.take(email, /Reset/);
  await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });

  expect((await use(input)).code).toBe('INVALID_CODE');
});

it('does not show who has an account, by answer, cooldown or limit on guesses', async () => {
  const { api } = await newSiblingApplication(postern, { policy: { passwordlessSignUp: false } });
  const unknown = newEmail();

  for (const email of [unknown, (await newPerson(postern)).email]) {
    const requests = await times(2, () => api.send(REQUEST_CODE, { input: { email } }));
    expect(requests).toEqual({ ok: 1, RATE_LIMITED: 1 });
    const guesses = await times(11, () => use({ email, code: '12345' }, api));
    expect(guesses).toEqual({ INVALID_CODE: 10, RATE_LIMITED: 1 });
  }
  expect(await postern.mail.all(unknown)).toEqual([]);
});
