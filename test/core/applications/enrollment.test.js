import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { ME, newEmail, newPerson, REFRESH, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import {
  APPLICATION,
  decision,
  ENROLLMENTS,
  trySignIn,
  trySignUp,
  verify,
  wordFor,
} from './operations.js';

const postern = usePostern();
let admin;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});

const sibling = (policy) => newSiblingApplication(postern, { policy });
const decide = (verb, { id: applicationId }, { id: userId }, message) =>
  admin.send(decision(verb), { input: { applicationId, userId, message } });
const list = ({ id }, filter) => admin.get(ENROLLMENTS, { applicationId: id, ...filter });
const stepOf = async ({ api }, { email }) => wordFor(await trySignIn(api, email));
const people = (count) => Promise.all(Array.from({ length: count }, () => newPerson(postern)));

async function eventsOf(person, application) {
  const events = await postern.events(person.id);
  return events
    .filter((event) => event.application_id === application.id && /^enrollment/.test(event.type))
    .map(({ type }) => type);
}

describe('an open application', () => {
  it('enrolls a person of its directory once, at their first sign-in', async () => {
    const application = await sibling();
    const person = await newPerson(postern, { displayName: 'Dana' });
    expect((await list(application)).nodes).toEqual([]);

    await Promise.all([1, 2, 3].map(() => signIn(application.api, person.email)));

    expect((await list(application)).nodes).toEqual([
      {
        userId: person.id,
        email: person.email,
        emailVerified: true,
        displayName: 'Dana',
        status: 'ACTIVE',
      },
    ]);
    expect(await eventsOf(person, application)).toEqual(['enrollment.joined']);
  });
});

describe('an application by approval', () => {
  it('keeps a verified person waiting until an admin approves', async () => {
    const application = await sibling({
      signUpMode: 'APPROVAL',
      signInUrl: 'https://orchard.example/in',
    });
    const { api } = application;
    const email = newEmail();

    await trySignUp(api, { email });
    expect(await stepOf(application, { email })).toBe('EmailVerificationRequired');
    expect((await list(application)).nodes).toEqual([]);

    await verify(postern, api, email);
    const [first, again] = [await trySignIn(api, email), await trySignIn(api, email)];
    expect(again).toMatchObject({ __typename: 'ApprovalPending', requestedAt: first.requestedAt });

    const [{ userId: id }] = (await list(application, { status: 'PENDING' })).nodes;
    expect(await postern.sql('select from sessions where user_id = $1', [id])).toEqual([]);
    await decide('approve', application, { id });
    await decide('approve', application, { id });

    const mails = (await postern.mail.all(email)).filter(({ subject }) => /access/.test(subject));
    expect(mails.map(({ subject }) => subject)).toEqual(['You now have access to Orchard']);
    expect(mails[0].text).toContain('https://orchard.example/in');
    expect(await stepOf(application, { email })).toBe('SignedIn');
    expect(await eventsOf({ id }, application)).toEqual([
      'enrollment.requested',
      'enrollment.approved',
    ]);
  });

  it('keeps a rejected person out, even once it is open, until an approval', async () => {
    const application = await sibling({ signUpMode: 'APPROVAL' });
    const [rejected, waiting] = await people(2);
    await stepOf(application, rejected);
    await stepOf(application, waiting);

    await decide('reject', application, rejected, 'Staff <b>only</b>');
    expect((await postern.mail.take(rejected.email, /declined/)).html).toContain('Staff &lt;b&gt;');

    await postern.setPolicy({ signUpMode: 'OPEN' }, application.id);
    expect(await stepOf(application, rejected)).toBe('ENROLLMENT_REJECTED');
    expect(await stepOf(application, waiting)).toBe('SignedIn');

    await decide('approve', application, rejected);
    expect(await stepOf(application, rejected)).toBe('SignedIn');
  });

  it('lets in a superadmin, and someone approved before they ask', async () => {
    const application = await sibling({ signUpMode: 'APPROVAL' });
    const person = await newPerson(postern);
    await decide('approve', application, person);

    expect(await stepOf(application, person)).toBe('SignedIn');
    expect(await stepOf(application, admin)).toBe('SignedIn');
  });

  it('lists people by status and address, a page at a time', async () => {
    const application = await sibling({ signUpMode: 'APPROVAL' });
    const [first, second, third] = await people(3);
    for (const person of [first, second, third]) await stepOf(application, person);
    await decide('approve', application, second);
    const ids = async (filter) =>
      (await list(application, filter)).nodes.map(({ userId }) => userId);

    expect(await ids({ status: 'PENDING' })).toEqual([third.id, first.id]);
    expect(await ids({ email: ` ${second.email.toUpperCase()}` })).toEqual([second.id]);
    expect(await ids({ email: newEmail() })).toEqual([]);

    const { pageInfo } = await list(application, { first: 2 });
    expect(await ids({ after: pageInfo.endCursor })).toEqual([first.id]);
  });
});

describe('a suspension', () => {
  it('shuts a person out of one application only, until it is lifted', async () => {
    const application = await sibling();
    const elsewhere = await newPerson(postern);
    const person = await signIn(application.api, elsewhere.email);

    await decide('suspend', application, person);
    await postern.mail.take(person.email, /suspended/);

    const input = { refreshToken: person.refreshToken };
    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await application.api.send(REFRESH, { input })).code).toBe('INVALID_TOKEN');
    expect(await stepOf(application, person)).toBe('ENROLLMENT_SUSPENDED');
    expect((await trySignIn(application.api, person.email, 'a wrong password')).code).toBe(
      'INVALID_CREDENTIALS',
    );
    expect((await elsewhere.get(ME)).id).toBe(person.id);

    await decide('reinstate', application, person);
    await postern.mail.take(person.email, /restored/);
    expect(await stepOf(application, person)).toBe('SignedIn');
    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('leaves no session from sign-ins that race with it', async () => {
    postern.useRealCosts();
    const application = await sibling();
    const person = await newPerson(postern);

    const attempts = Array.from({ length: 8 }, () => stepOf(application, person));
    await Promise.race(attempts);
    await decide('suspend', application, person);
    await Promise.all(attempts);

    const live = 'select from sessions where application_id = $1 and revoked_at is null';
    expect(await postern.sql(live, [application.id])).toEqual([]);
  });

  it('can come first, and then mails nothing', async () => {
    const application = await sibling();
    const person = await newPerson(postern);
    await decide('suspend', application, person);

    expect(await stepOf(application, person)).toBe('ENROLLMENT_SUSPENDED');
    await expect(postern.mail.take(person.email, /suspended/)).rejects.toThrow('No new message');
  });
});

describe('a decision', () => {
  it('must fit the standing, and name someone else who exists', async () => {
    const application = await sibling();
    const person = await newPerson(postern, { api: application.api });
    const refusal = async (verb, whom) => wordFor((await decide(verb, application, whom)).error);

    expect(await refusal('reject', person)).toBe('ENROLLMENT_STATUS');
    await decide('suspend', application, person);
    expect(await refusal('approve', person)).toBe('ENROLLMENT_STATUS');
    expect(await refusal('suspend', { id: admin.id.toUpperCase() })).toBe('OWN_ACCOUNT');
    expect(await refusal('approve', { id: randomUUID() })).toBe('NOT_FOUND');
  });

  it("is for a superadmin of the application's directory or of the default one", async () => {
    const application = await newApplication(postern);
    const local = await newSuperadmin(postern, { applicationId: application.id });
    const person = await newPerson(postern, { api: application.api });
    const input = { userId: person.id };

    expect((await person.send(decision('approve'), { input })).code).toBe('FORBIDDEN');
    expect((await local.get(decision('suspend'), { input })).enrollment.status).toBe('SUSPENDED');
    expect((await decide('reinstate', application, person)).error).toBeUndefined();

    const outside = await sibling();
    expect((await local.send(ENROLLMENTS, { applicationId: outside.id })).code).toBe('NOT_FOUND');
    expect((await decide('approve', outside, person)).code).toBe('NOT_FOUND');
  });
});

describe('a user limit', () => {
  const userCount = async ({ id }) => (await admin.get(APPLICATION, { id })).userCount;

  it('holds when many sign up at once on two replicas, and keeps no refused account', async () => {
    const policy = { userLimit: 3, requireVerifiedEmail: false };
    const application = await newApplication(postern, { policy });
    const replica = await postern.replica();
    const apis = [application.api, replica.api.with({ 'x-application-id': application.id })];

    const outcomes = await Promise.all(
      Array.from({ length: 16 }, (_, index) => trySignUp(apis[index % 2])),
    );

    expect(outcomes.map(wordFor).sort()).toEqual([
      ...Array(3).fill('SignedIn'),
      ...Array(13).fill('USER_LIMIT_REACHED'),
    ]);
    expect(await userCount(application)).toBe(3);
    expect(
      await postern.sql('select from users where directory_id = $1', [application.directoryId]),
    ).toHaveLength(3);
  });

  it('lets people wait for approval, and holds when many are approved at once', async () => {
    const application = await sibling({ userLimit: 2, signUpMode: 'APPROVAL' });
    const waiting = await people(8);

    const answers = await Promise.all(
      waiting.map((person) => decide('approve', application, person)),
    );

    expect(answers.filter(({ error }) => error?.reason === 'USER_LIMIT_REACHED')).toHaveLength(6);
    expect(await userCount(application)).toBe(2);
    expect(await stepOf(application, await newPerson(postern))).toBe('ApprovalPending');
  });

  it('counts active people only, and never keeps out them or a superadmin', async () => {
    const application = await sibling({ userLimit: 1 });
    const [first, second] = await people(2);

    expect(await stepOf(application, first)).toBe('SignedIn');
    expect(await stepOf(application, second)).toBe('USER_LIMIT_REACHED');
    expect(await stepOf(application, first)).toBe('SignedIn');

    await decide('suspend', application, first);
    expect(await stepOf(application, second)).toBe('SignedIn');
    expect((await decide('reinstate', application, first)).error.reason).toBe('USER_LIMIT_REACHED');
    expect(await stepOf(application, admin)).toBe('SignedIn');
  });

  it('frees the place of a deleted account', async () => {
    const application = await sibling({ userLimit: 1 });
    const leaver = await newPerson(postern, { api: application.api });
    await leaver.get('mutation { deleteMyAccount { ok } }');

    expect(await stepOf(application, await newPerson(postern))).toBe('SignedIn');
  });

  it('refuses a sign-up alike for a known address and a new one', async () => {
    const { api } = await sibling({ userLimit: 1 });
    const { email } = await newPerson(postern, { api });

    expect(wordFor(await trySignUp(api, { email }))).toBe('USER_LIMIT_REACHED');
    expect(wordFor(await trySignUp(api))).toBe('USER_LIMIT_REACHED');
  });
});
