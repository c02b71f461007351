import { expect } from 'vitest';
import {
  expectSignedIn,
  givePassword,
  messageTo,
  newEmail,
  newOwner,
  newPerson,
  PASSWORD,
} from '../harness/people.js';

export const since = '0.1.0';

const NEW_PASSWORD = 'a longer walk to the postern';

/** Opens the page of a link and submits its form, as a browser would. */
async function follow(link, fields = {}) {
  expect((await fetch(link, { redirect: 'manual' })).status, 'The page of the link').toBe(200);

  const body = new URLSearchParams(fields);
  const response = await fetch(link, { method: 'POST', body, redirect: 'manual' });
  expect(response.status, 'The form of the link').toBeLessThan(400);
  return response;
}

export const cases = {
  async 'a link verifies an address'(postern) {
    const email = newEmail();
    await postern.api.signUp({ email, password: PASSWORD });
    const { link } = await messageTo(postern, email, /Verify/);

    return async () => {
      await follow(link);
      expect((await givePassword(postern.api, { email })).user?.emailVerified).toBe(true);
    };
  },

  async 'a link resets a password'(postern) {
    const person = await newPerson(postern);
    await postern.api.requestPasswordReset({ email: person.email });
    const { link } = await messageTo(postern, person.email, /Reset/);

    return async () => {
      await follow(link, { newPassword: NEW_PASSWORD });
      expectSignedIn(await givePassword(postern.api, person, NEW_PASSWORD), person);
    };
  },

  async "a link sets a new superadmin's password"(postern) {
    const email = newEmail();
    const { passwordLink } = JSON.parse(await postern.run(['admin', 'create', email, '--json']));

    return async () => {
      await follow(passwordLink, { newPassword: PASSWORD });
      expectSignedIn(await givePassword(postern.api, { email }), { email });
    };
  },

  async 'a link confirms a new address'(postern) {
    const email = newEmail();
    await (await newPerson(postern)).api.requestEmailChange({ email });
    const { link } = await messageTo(postern, email, /Confirm/);

    return async () => {
      await follow(link);
      expectSignedIn(await givePassword(postern.api, { email }), { email });
    };
  },

  async 'a link accepts an invitation'(postern) {
    const { api, organizationId } = await newOwner(postern);
    const email = newEmail();
    await api.inviteMember({ organizationId, email, roleSlugs: ['admin'] });
    const { link } = await messageTo(postern, email, /invited/);

    return async () => {
      await follow(link, { password: PASSWORD });
      expect((await givePassword(postern.api, { email })).capabilities).toMatchObject({
        organization: { id: organizationId },
        roleSlugs: ['admin'],
      });
    };
  },

  async 'a magic link signs in, and a used one does not'(postern) {
    const request = async (email) => {
      await postern.api.requestMagicLink({ email });
      return messageTo(postern, email, /sign-in link/);
    };
    const [fresh, used] = [await request(newEmail()), await request(newEmail())];
    const useAgain = () => postern.api.signInWithMagicLink({ token: used.token });
    await useAgain();

    return async () => {
      const { headers } = await follow(fresh.link);
      const code = new URL(headers.get('location')).searchParams.get('code');
      expectSignedIn(await postern.api.exchangeSignInCode({ code }), { email: fresh.to });
      await expect(useAgain()).rejects.toMatchObject({ code: 'INVALID_TOKEN' });
    };
  },

  async 'a mailed code signs in'(postern) {
    const email = newEmail();
    await postern.api.requestEmailCode({ email });
    const { code } = await messageTo(postern, email, /sign-in code/);

    return async () => {
      expectSignedIn(await postern.api.signInWithEmailCode({ email, code }), { email });
    };
  },
};
