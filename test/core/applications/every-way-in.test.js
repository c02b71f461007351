import { describe, expect, it } from 'vitest';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { CREATE_CODE, outcomeOf, REDEEM, STEP, wordFor } from './operations.js';

const postern = usePostern();

const send = async (api, name, inputType, input) =>
  outcomeOf(await api.send(mutation(name, inputType, STEP), { input }));

/** Each makes a new account. */
const ways = {
  async 'a magic link'(api, email) {
    await api.get(REQUEST_LINK, { input: { email } });
    const { token } = await postern.mail.take(email);
    return send(api, 'signInWithMagicLink', 'TokenInput', { token });
  },

  async 'an emailed code'(api, email) {
    await api.get(mutation('requestEmailCode', 'EmailInput'), { input: { email } });
    const { code } = await postern.mail.take(email);
    return send(api, 'signInWithEmailCode', 'SignInWithEmailCodeInput', { email, code });
  },

  async 'an invitation to an organization'(api, email) {
    const { token } = await (await newOrganization(postern)).invite(email);
    return send(api, 'signUpWithInvitation', 'SignUpWithInvitationInput', { token });
  },
};

describe.each(Object.entries(ways))('a newcomer by %s', (_, comeIn) => {
  it.each([
    ['INVITE_CODE', 'InviteCodeRequired'],
    ['APPROVAL', 'ApprovalPending'],
  ])('stops at %s, and goes on with a code', async (signUpMode, step) => {
    const { id: applicationId, api } = await newSiblingApplication(postern, {
      policy: { signUpMode },
    });
    const admin = await newSuperadmin(postern);
    const { code: inviteCode } = await admin.get(CREATE_CODE, { input: { applicationId } });
    const email = newEmail();

    const { __typename, ticket } = await comeIn(api, email);
    expect(__typename).toBe(step);
    expect((await api.get(REDEEM, { input: { ticket, inviteCode } })).user.email).toBe(email);
  });

  it('finds no room in a full application, and leaves no account', async () => {
    const { api } = await newSiblingApplication(postern, { policy: { userLimit: 1 } });
    const email = newEmail();

    expect(wordFor(await comeIn(api, newEmail()))).toBe('SignedIn');
    expect(wordFor(await comeIn(api, email))).toBe('USER_LIMIT_REACHED');
    expect(await postern.sql('select from users where email = $1', [email])).toEqual([]);
  });
});
