import { expect } from 'vitest';
import {
  expectSignedIn,
  givePassword,
  messageTo,
  newEmail,
  newPerson,
  PASSWORD,
} from '../harness/people.js';

export const since = '0.1.0';

/** An application that shares the accounts of the default one. */
async function newApplication({ admin, api }, policy) {
  const directoryId = (await admin.api.application()).directory.id;
  const { application } = await admin.api.createApplication({ name: 'Shop', directoryId, policy });

  return {
    application,
    applicationId: application.id,
    api: api.with({ 'x-application-id': application.id }),
  };
}

export const cases = {
  async 'an application keeps its policy, and its waiting user can be approved'(postern) {
    const { application, applicationId, api } = await newApplication(postern, {
      signUpMode: 'APPROVAL',
      audience: 'shop',
      accessTokenTtl: 600,
      methods: ['PASSWORD', 'MAGIC_LINK'],
      origins: ['https://shop.example'],
      passwordRules: { minLength: 14, requireDigit: true },
      linkPages: { resetPassword: 'https://shop.example/reset' },
    });
    const person = await newPerson(postern);
    await givePassword(api, person);

    return async () => {
      const { admin } = postern;
      expect(await admin.api.application({ id: applicationId })).toEqual(application);
      const waiting = await admin.api.enrollments({ applicationId, status: 'PENDING' });
      expect(waiting.nodes).toMatchObject([{ userId: person.id }]);

      await admin.api.approveEnrollment({ applicationId, userId: person.id });
      expectSignedIn(await givePassword(api, person), person);
    };
  },

  async 'an invite code admits whoever gave it, and a ticket redeems its last use'(postern) {
    const { applicationId, api } = await newApplication(postern, { signUpMode: 'INVITE_CODE' });
    const { code } = await postern.admin.api.createInviteCode({ applicationId, maxUses: 2 });
    const signUp = (email) => api.signUp({ email, password: PASSWORD, inviteCode: code });
    const early = { email: newEmail() };
    await signUp(early.email);
    const { token } = await messageTo(postern, early.email, /Verify/);
    const person = await newPerson(postern);
    const { ticket } = await givePassword(api, person);

    return async () => {
      await api.verifyEmail({ token });
      expectSignedIn(await givePassword(api, early), early);

      expectSignedIn(await api.redeemInviteCode({ ticket, inviteCode: code }), person);
      await expect(signUp(newEmail())).rejects.toMatchObject({ code: 'INVALID_CODE' });
    };
  },

  async 'a mailed invite code makes its account'(postern) {
    const { applicationId, api } = await newApplication(postern, {
      signUpMode: 'INVITE_CODE',
      signInUrl: 'https://shop.example/sign-in',
    });
    const email = newEmail();
    await postern.admin.api.createInviteCode({ applicationId, email });
    const { token } = await messageTo(postern, email);

    return async () => {
      const result = await api.signInWithInviteCode({ inviteCode: token, password: PASSWORD });
      expectSignedIn(result, { email });
    };
  },
};
