import { describe, expect, it } from 'vitest';
import {
  contestedMail,
  emailChangeMail,
  resetMail,
  verificationMail,
} from '../../kit/areas/links.js';
import { newOrganization, SIGN_UP_INVITED } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import { mutation } from '../../kit/client.js';
import {
  CONFIRM_EMAIL_CHANGE,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  SIGN_UP,
  signIn,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
const newPassword = 'the new way through the wall';

const PREVIEW = `query ($token: String!) {
  linkPreview(token: $token) { kind status email activates account { userId email } }
}`;
const COMPLETE = mutation(
  'completeEmailVerification',
  'CompleteEmailVerificationInput',
  'email outcome',
);
const DECLINE = mutation('declineInvitation', 'TokenInput');

const preview = (token) => postern.api.get(PREVIEW, { token });
const complete = (token, more) => postern.api.send(COMPLETE, { input: { token, ...more } });
const outcomeOf = ({ data, code }) => code ?? data.completeEmailVerification.outcome;
const tryPassword = (email, password) => postern.api.send(SIGN_IN, { input: { email, password } });
const ownMagicLink = async () => magicLinkMail(postern, (await newPerson(postern)).email);

describe.each([
  ['VERIFY_EMAIL', verificationMail, VERIFY_EMAIL, {}],
  ['RESET_PASSWORD', resetMail, RESET, { newPassword }],
  ['CONFIRM_EMAIL_CHANGE', emailChangeMail, CONFIRM_EMAIL_CHANGE, {}],
  ['MAGIC_LINK', ownMagicLink, LINK_SIGN_IN, {}],
])('the preview of a %s link', (kind, mailOf, use, input) => {
  it('names the account and spends nothing, and afterwards names only the address', async () => {
    const { token, to, person } = await mailOf(postern);
    const account = { userId: person?.id ?? expect.any(String), email: person?.email ?? to };
    expect(await preview(token)).toMatchObject({ kind, status: 'READY', email: to, account });

    await postern.api.get(use, { input: { token, ...input } });
    expect(await preview(token)).toEqual({
      kind,
      status: 'USED',
      email: to,
      account: null,
      activates: null,
    });
  });

  it('tells an expired link from an unknown one', async () => {
    const { token, to } = await mailOf(postern);
    postern.clock.advance(24 * 3600 + 1);

    expect(await preview(token)).toMatchObject({ status: 'EXPIRED', email: to, account: null });
    expect((await postern.api.send(PREVIEW, { token: `${token}x` })).code).toBe('INVALID_TOKEN');
  });
});

describe('a preview', () => {
  it('has no account for a magic link that will make one', async () => {
    const { token } = await magicLinkMail(postern, newEmail());
    expect(await preview(token)).toMatchObject({ status: 'READY', account: null });
  });

  it('refuses a link that a password reset cancelled', async () => {
    const { token, person } = await emailChangeMail(postern);
    await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
    const reset = await postern.mail.take(person.email, /Reset/);
    await postern.api.get(RESET, { input: { token: reset.token, newPassword } });

    expect((await postern.api.send(PREVIEW, { token })).code).toBe('INVALID_TOKEN');
  });

  it('tells nothing of an account that was deleted', async () => {
    const { token, person } = await emailChangeMail(postern);
    await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });
    await person.get('mutation { deleteMyAccount { ok } }');

    expect((await postern.api.send(PREVIEW, { token })).code).toBe('INVALID_TOKEN');
    expect(
      await postern.sql(`select from challenges where user_id = $1 and purpose = 'change-email'`, [
        person.id,
      ]),
    ).toEqual([]);
  });

  it("is limited for each holder, and leaves the link's own budget alone", async () => {
    const { api } = await postern.replica({
      POSTERN_RATE_LIMITS: 'on',
      POSTERN_BUDGETS: 'invitationPreviewPerHolder=2/300,useTokenPerHolder=1/300',
    });
    const { token } = await verificationMail(postern);
    const codes = [];
    for (const one of ['a', 'b', 'c', token, token, token])
      codes.push((await api.send(PREVIEW, { token: one })).code);

    expect(codes).toEqual([
      'INVALID_TOKEN',
      'INVALID_TOKEN',
      'RATE_LIMITED',
      undefined,
      undefined,
      'RATE_LIMITED',
    ]);
    expect((await api.send(VERIFY_EMAIL, { input: { token } })).code).toBeUndefined();
  });
});

describe('completing a verification', () => {
  it('says whether the link changed anything', async () => {
    const first = await verificationMail(postern);
    await postern.api.get(SIGN_UP, { input: { email: first.to, password: newPassword } });
    const second = await postern.mail.take(first.to, /Verify/);
    expect((await preview(first.token)).activates).toBe('ACCOUNT');
    expect((await preview(second.token)).activates).toBe('LATER_PASSWORD');

    expect(outcomeOf(await complete(first.token))).toBe('VERIFIED');
    expect(outcomeOf(await complete(second.token))).toBe('ALREADY_VERIFIED');
  });

  it('takes a password when sign-ups disagree, and keeps the link if it is refused', async () => {
    const { token, to } = await contestedMail(postern);
    expect((await preview(token)).activates).toBe('NOTHING');

    expect((await complete(token, { newPassword: 'short' })).error.fields).toMatchObject([
      { field: 'newPassword' },
    ]);
    expect(outcomeOf(await complete(token, { newPassword }))).toBe('PASSWORD_SET');
    expect((await tryPassword(to, PASSWORD)).code).toBe('INVALID_CREDENTIALS');
    expect((await signIn(postern.api, to, { password: newPassword })).email).toBe(to);
  });

  it('mails a link for the password when none is given', async () => {
    const { token, to } = await contestedMail(postern);

    expect(outcomeOf(await complete(token))).toBe('PASSWORD_LINK_SENT');
    await postern.mail.take(to, /Set your password/);
  });

  it('sets one of 10 passwords that arrive together, and no later one', async () => {
    const { token, to } = await contestedMail(postern);
    const passwords = Array.from({ length: 10 }, (_, index) => `${newPassword} ${index}`);
    const answers = await Promise.all(
      passwords.map((one) => complete(token, { newPassword: one })),
    );
    const winners = passwords.filter((_, index) => outcomeOf(answers[index]) === 'PASSWORD_SET');

    expect(winners).toHaveLength(1);
    expect(outcomeOf(await complete(token, { newPassword }))).toBe('ALREADY_VERIFIED');
    expect((await signIn(postern.api, to, { password: winners[0] })).email).toBe(to);
  });

  it('takes no password for a link that has its own', async () => {
    const { token } = await verificationMail(postern);

    expect(outcomeOf(await complete(token, { newPassword }))).toBe('BAD_USER_INPUT');
    expect((await preview(token)).status).toBe('READY');
  });

  it('sets no password for a blocked account', async () => {
    const { token, to } = await contestedMail(postern);
    await postern.sql(`update users set status = 'DISABLED' where email = $1`, [to]);

    expect(outcomeOf(await complete(token, { newPassword }))).toBe('INVALID_TOKEN');
  });
});

describe('declining an invitation', () => {
  it('needs no account, ends the link and leaves an event', async () => {
    const { token, id } = await (await newOrganization(postern)).invite();
    await postern.api.get(DECLINE, { input: { token } });

    expect((await postern.api.send(SIGN_UP_INVITED, { input: { token } })).code).toBe(
      'INVALID_TOKEN',
    );
    expect(
      await postern.sql(`select type from events where data ->> 'invitationId' = $1 order by id`, [
        id,
      ]),
    ).toEqual([{ type: 'invitation.created' }, { type: 'invitation.declined' }]);
  });

  it('and accepting it at once lets exactly one through', async () => {
    const { token } = await (await newOrganization(postern)).invite();
    const documents = [DECLINE, SIGN_UP_INVITED, DECLINE, SIGN_UP_INVITED];
    const answers = await Promise.all(
      documents.map((one) => postern.api.send(one, { input: { token } })),
    );

    expect(answers.map(({ code }) => code).sort()).toEqual([
      ...Array(3).fill('INVALID_TOKEN'),
      undefined,
    ]);
  });
});
