import { describe, expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { DAY } from '../../../src/platform/clock.ts';
import { newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { submitPage } from '../../kit/areas/links.js';
import { enrollTotp } from '../../kit/areas/mfa.js';
import {
  ACCEPT_INVITATION,
  CREATE_ORGANIZATION,
  INVITE,
  newOrganization,
  REMOVE_MEMBER,
  RESEND_INVITATION,
  REVOKE_INVITATION,
  SIGN_UP_INVITED,
  SUSPEND,
  switchTo,
} from '../../kit/areas/organizations.js';
import {
  newEmail,
  newPerson,
  PASSWORD,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const PREVIEW = `query ($token: String!) { invitationPreview(token: $token) {
  email organizationName inviterName roleNames requireMfa hasAccount
} }`;
const LIST = `query ($id: ID!, $includeExpired: Boolean) { organization(id: $id) {
  invitations(includeExpired: $includeExpired) { nodes { email status } }
} }`;

const preview = (token, api = postern.api) => api.send(PREVIEW, { token });
const accept = (person, token) => person.send(ACCEPT_INVITATION, { input: { token } });
const signUp = (token, more, api = postern.api) =>
  api.send(SIGN_UP_INVITED, { input: { token, password: PASSWORD, ...more } });
const list = async ({ id, owner }, more) =>
  (await owner.get(LIST, { id, ...more })).invitations.nodes;

describe('accepting as an existing user', () => {
  it('takes the address as typed, and gives exactly the invited roles, once', async () => {
    const acme = await newOrganization(postern);
    const dana = await newPerson(postern, { email: 'dana@example.com' });
    const { token } = await acme.invite(' Dana@Example.com ', ['admin']);

    expect((await preview(token)).data.invitationPreview).toEqual({
      email: dana.email,
      organizationName: 'Acme',
      inviterName: acme.owner.email,
      roleNames: ['Admin'],
      requireMfa: false,
      hasAccount: true,
    });
    expect((await accept(await newPerson(postern), token)).error.reason).toBe('EMAIL_MISMATCH');
    expect((await accept(postern.api, token)).code).toBe('UNAUTHENTICATED');
    expect((await accept(dana, token)).data.acceptInvitation.organization.id).toBe(acme.id);
    expect((await accept(dana, token)).code).toBe('INVALID_TOKEN');

    expect((await switchTo(dana, acme.id)).claims.roles).toEqual(['admin']);
    expect(await list(acme)).toEqual([]);
    expect(
      JSON.stringify([await postern.sql('select * from events'), postern.logLines]),
    ).not.toContain(token);
  });

  it('works in every application of the directory, and in no other', async () => {
    const acme = await newOrganization(postern);
    const [sibling, foreign] = [
      await newSiblingApplication(postern),
      await newApplication(postern),
    ];
    const { token, email } = await acme.invite();

    expect((await preview(token, foreign.api)).code).toBe('INVALID_TOKEN');
    expect((await signUp(token, {}, foreign.api)).code).toBe('INVALID_TOKEN');
    expect((await accept(await newPerson(postern, { api: foreign.api, email }), token)).code).toBe(
      'INVALID_TOKEN',
    );
    expect((await signUp(token, {}, sibling.api)).error).toBeUndefined();
  });
});

describe('accepting with a new account', () => {
  it('signs in, verified and in the organization, and a weak password spends nothing', async () => {
    const acme = await newOrganization(postern);
    const { token, email } = await acme.invite();
    expect((await signUp(token, { password: 'short' })).error.fields[0].field).toBe('password');

    const { claims } = sessionOf(postern.api, (await signUp(token)).data.signUpWithInvitation);

    expect(claims).toMatchObject({
      org: acme.id,
      roles: ['member'],
      email_verified: true,
      mfa: false,
    });
    expect((await signIn(postern.api, email)).claims.org).toBe(acme.id);
  });

  it('never opens or changes an account that is in use', async () => {
    const acme = await newOrganization(postern);
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    const { token } = await acme.invite(person.email);

    expect((await signUp(token, { password: 'another password entirely' })).error.reason).toBe(
      'EMAIL_TAKEN',
    );
    expect(
      (await postern.api.get(SIGN_IN, { input: { email: person.email, password: PASSWORD } }))
        .__typename,
    ).toBe('MfaRequired');
    expect((await accept(person, token)).error).toBeUndefined();
  });

  it('takes the address from a stranger who signed up with it', async () => {
    const acme = await newOrganization(postern);
    const stranger = { email: newEmail(), password: 'the password of a stranger' };
    await postern.api.get(SIGN_UP, { input: { ...stranger, organization: { name: 'Trap' } } });
    const { token } = await acme.invite(stranger.email);

    const { claims } = sessionOf(postern.api, (await signUp(token)).data.signUpWithInvitation);

    expect(claims.orgs).toEqual([acme.id]);
    expect((await postern.api.send(SIGN_IN, { input: stranger })).code).toBe('INVALID_CREDENTIALS');
  });
});

describe('managing', () => {
  it('ends the old link when an invitation is replaced, resent or revoked', async () => {
    const acme = await newOrganization(postern);
    const first = await acme.invite();
    const second = await acme.invite(first.email, ['admin']);
    await acme.get(acme.owner, RESEND_INVITATION, { invitationId: second.id });
    const third = await postern.mail.take(first.email);

    expect(await list(acme)).toEqual([{ email: first.email, status: 'PENDING' }]);
    for (const { token } of [first, second])
      expect((await preview(token)).code).toBe('INVALID_TOKEN');
    expect((await preview(third.token)).data.invitationPreview.roleNames).toEqual(['Admin']);

    await acme.get(acme.owner, REVOKE_INVITATION, { invitationId: second.id });
    expect((await signUp(third.token)).code).toBe('INVALID_TOKEN');
  });

  it("refuses members' addresses, and another organization's invitations", async () => {
    const [acme, other] = [await newOrganization(postern), await newOrganization(postern)];
    const { id: userId, email } = await acme.addMember();
    const invite = () => acme.send(acme.owner, INVITE, { email, roleSlugs: ['member'] });
    const invitationId = (await other.invite()).id;

    expect((await invite()).error.reason).toBe('ALREADY_MEMBER');
    await acme.get(acme.owner, SUSPEND, { userId });
    expect((await invite()).error.fields[0].field).toBe('email');
    for (const document of [RESEND_INVITATION, REVOKE_INVITATION]) {
      expect((await acme.send(acme.owner, document, { invitationId })).code).toBe('NOT_FOUND');
    }
  });

  it('blocks what a removed admin or a revoked key sent, until someone resends it', async () => {
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const key = await newApiKey(acme, { scopes: ['members.invite'] });
    const sent = [
      await acme.invite(newEmail(), ['admin'], admin),
      await acme.invite(newEmail(), [], key),
    ];
    expect((await preview(sent[1].token)).data.invitationPreview.inviterName).toBe(null);

    await acme.get(acme.owner, REMOVE_MEMBER, { userId: admin.id });
    await acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: key.id });

    expect((await list(acme)).map(({ status }) => status)).toEqual(['BLOCKED', 'BLOCKED']);
    for (const { id: invitationId, email, token } of sent) {
      expect((await signUp(token)).code).toBe('INVALID_TOKEN');
      await acme.get(acme.owner, RESEND_INVITATION, { invitationId });
      expect((await signUp((await postern.mail.take(email)).token)).error).toBeUndefined();
    }
  });

  it('has budgets for one address, for one inviter and for new organizations', async () => {
    const acme = await newOrganization(postern);
    const limited = await postern.replica({
      POSTERN_RATE_LIMITS: 'on',
      POSTERN_BUDGETS: 'invite=3/3600,invitePerEmail=1/3600,createOrganization=1/3600',
    });
    const owner = limited.api.as(acme.owner.accessToken);
    const codes = [];

    for (const email of ['a@b.test', 'a@b.test', 'c@b.test', 'd@b.test']) {
      codes.push((await acme.send(owner, INVITE, { email, roleSlugs: [] })).code);
    }
    for (const name of ['One', 'Two'])
      codes.push((await owner.send(CREATE_ORGANIZATION, { input: { name } })).code);

    expect(codes).toEqual(Array(3).fill([undefined, 'RATE_LIMITED']).flat());
  });
});

describe('the page behind the link', () => {
  it('survives a scanner, keeps names as text, and makes an account but no session', async () => {
    const { api } = await newApplication(postern, { name: 'Orchard' });
    const acme = await newOrganization(postern, { api, name: '<b>Tom & Co</b>' });
    const { link, email } = await acme.invite();

    await fetch(link, { method: 'HEAD' });
    const shown = await (await fetch(link)).text();
    const [{ html: mailed }] = await postern.mail.all(email);
    expect(shown).toContain('Your role: Member');
    expect(mailed).toContain('as Member');
    for (const text of [shown, mailed]) {
      expect(text).toContain('&lt;b&gt;Tom &amp; Co&lt;/b&gt; on Orchard');
      expect(text).not.toContain('<b>Tom');
    }

    const refused = await submitPage(link, { displayName: 'Kim', password: 'short' });
    expect(refused).toMatchObject({ status: 400, text: expect.stringContaining('value="Kim"') });

    const joined = await submitPage(link, { displayName: 'Kim', password: PASSWORD });
    expect(joined).toMatchObject({ status: 200, text: expect.stringContaining('You have joined') });
    expect(joined.headers.getSetCookie()).toEqual([]);
    expect((await signIn(api, email)).claims.org).toBe(acme.id);
    expect(await (await fetch(link)).text()).toContain('This link does not work');
  });

  it('adds an existing account with one click, and sets no password on it', async () => {
    const acme = await newOrganization(postern);
    const { email } = await newPerson(postern);
    const { link } = await acme.invite(email);

    expect(await (await fetch(link)).text()).not.toContain('type="password"');
    expect((await submitPage(link, { password: 'another password entirely' })).status).toBe(200);
    expect((await signIn(postern.api, email)).claims.orgs).toEqual([acme.id]);
  });
});

it('expires after 7 days, can be resent for 30 more, and is then cleaned up', async () => {
  const acme = await newOrganization(postern);
  const [kept, dropped] = [await acme.invite(), await acme.invite()];

  postern.clock.advance(7 * DAY + 1);
  await cleanUp(postern.runtime);
  acme.owner = await signIn(postern.api, acme.owner.email, { organizationId: acme.id });

  expect((await signUp(kept.token)).code).toBe('INVALID_TOKEN');
  expect(await list(acme)).toEqual([]);
  expect(await list(acme, { includeExpired: true })).toMatchObject([
    { status: 'EXPIRED' },
    { status: 'EXPIRED' },
  ]);
  expect(
    (await acme.get(acme.owner, RESEND_INVITATION, { invitationId: kept.id })).invitation.status,
  ).toBe('PENDING');

  postern.clock.advance(30 * DAY);
  await cleanUp(postern.runtime);
  const left = await postern.sql('select id from invitations where id = any($1)', [
    [kept.id, dropped.id],
  ]);
  expect(left).toEqual([{ id: kept.id }]);
});
