import { expect } from 'vitest';
import {
  addPasskey,
  addTotp,
  expectSignedIn,
  givePassword,
  messageTo,
  newEmail,
  newPerson,
  personOf,
} from '../harness/people.js';

export const since = '0.1.0';

async function newTicket(api, person) {
  const result = await givePassword(api, person);
  expect(result.__typename).toBe('MfaRequired');
  return result.mfaToken;
}

async function answer({ api }, person, code) {
  return api.verifyMfa({ mfaToken: await newTicket(api, person), code });
}

/** The case of a factor whose codes are sent to `to`. */
async function sentCodeCase(postern, to, enroll) {
  const { api } = postern;
  const person = await newPerson(postern);
  const factorId = (await enroll(person.api)).factor.id;
  const first = await messageTo(postern, to);
  await person.api.confirmFactor({ factorId, code: first.code });

  return async () => {
    const mfaToken = await newTicket(api, person);
    await api.sendMfaCode({ mfaToken, factorId });
    const { code } = await messageTo(postern, to, /code/, first);
    expectSignedIn(await api.verifyMfa({ mfaToken, factorId, code }), person);
  };
}

export const cases = {
  async 'an authenticator app passes the second factor'(postern) {
    const person = await newPerson(postern);
    const { nextCode } = await addTotp(person);

    return async () => expectSignedIn(await answer(postern, person, nextCode()), person);
  },

  async 'a recovery code passes the second factor, and a used one does not'(postern) {
    const person = await newPerson(postern);
    const [used, fresh] = (await addTotp(person)).recoveryCodes;
    await answer(postern, person, used);

    return async () => {
      await expect(answer(postern, person, used)).rejects.toMatchObject({ code: 'INVALID_CODE' });
      expectSignedIn(await answer(postern, person, fresh), person);
    };
  },

  async 'a passkey signs in'(postern) {
    const person = await newPerson(postern);
    const signInWithPasskey = await addPasskey(postern, person);

    return async () => expectSignedIn(await signInWithPasskey(postern), person);
  },

  'a phone passes the second factor'(postern) {
    const phone = '+61412340001';
    return sentCodeCase(postern, phone, (api) => api.enrollSms({ phone }));
  },

  'a mailbox passes the second factor'(postern) {
    const email = newEmail();
    return sentCodeCase(postern, email, (api) => api.enrollEmail({ email }));
  },

  async 'a trusted browser skips the second factor'(postern) {
    const person = await newPerson(postern);
    const { nextCode } = await addTotp(person);
    const { api } = personOf(postern.api, await answer(postern, person, nextCode()));
    const browser = postern.api.with({ 'x-trusted-browser': (await api.trustBrowser()).token });

    return async () => {
      expectSignedIn(await givePassword(browser, person), person);
      expect((await givePassword(postern.api, person)).__typename).toBe('MfaRequired');
    };
  },

  async 'a ticket for setting up a required factor finishes its sign-in'(postern) {
    const person = await newPerson(postern);
    await postern.admin.api.setUserMfaRequired({ userId: person.id, required: true });
    const { mfaToken } = await givePassword(postern.api, person);

    return async () => {
      const { signIn } = await addTotp(postern, { mfaToken });
      expectSignedIn(signIn, person);
    };
  },

  async 'an MFA ticket finishes its sign-in'(postern) {
    const person = await newPerson(postern);
    const { nextCode } = await addTotp(person);
    const mfaToken = await newTicket(postern.api, person);

    return async () => {
      expectSignedIn(await postern.api.verifyMfa({ mfaToken, code: nextCode() }), person);
    };
  },
};
