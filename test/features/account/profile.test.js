import { describe, expect, it } from 'vitest';
import { mutation } from '../../kit/client.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  REQUEST_RESET,
  RESET,
  SIGN_UP,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const UPDATE = mutation(
  'updateProfile',
  'UpdateProfileInput',
  'user { displayName metadata version }',
);

const postern = usePostern();

describe('the profile', () => {
  it('is null for a caller with no credentials', async () => {
    expect(await postern.api.get(ME)).toBeNull();
  });

  it('keeps what is left out, and clears what is null', async () => {
    const person = await newPerson(postern, { displayName: 'Dana', metadata: { a: 1 } });
    const update = async (input) => (await person.get(UPDATE, { input })).user;

    expect(await update({ metadata: { b: 2 } })).toEqual({
      displayName: 'Dana',
      metadata: { b: 2 },
      version: 2,
    });
    expect(await update({ displayName: null })).toEqual({
      displayName: null,
      metadata: { b: 2 },
      version: 3,
    });
    expect((await update({ metadata: null })).metadata).toEqual({});
  });

  it.each([
    { $gt: 1, $and: [{ $in: ['x'] }] },
    { __raw: true, sql: 'now()', params: [] },
    { id: 'x', constructor: 'y', toJSON: 'z', prototype: { length: 1 } },
    { "it's ? $1 \\": "'); drop table users; -- ? ?? \\? $& \\u0000" },
  ])('stores text that looks like SQL or a filter as it is: %j', async (metadata) => {
    const displayName = `O'Neil ? $1 \\ <b>`;
    const person = await newPerson(postern, { displayName, metadata });
    expect(await person.get('{ me { displayName metadata } }')).toEqual({ displayName, metadata });

    await person.get(UPDATE, { input: { metadata: { ...metadata, more: 1 } } });
    expect((await person.get('{ me { metadata } }')).metadata).toEqual({ ...metadata, more: 1 });
  });

  it('lets one of two updates from the same version through', async () => {
    const person = await newPerson(postern);
    const answers = await Promise.all(
      ['A', 'B'].map((displayName) =>
        person.send(UPDATE, { input: { displayName, expectedVersion: 1 } }),
      ),
    );

    expect(answers.map(({ code }) => code).sort()).toEqual(['CONFLICT', undefined]);
  });
});

describe('a change of address', () => {
  async function request(person, email) {
    await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
    return (await postern.mail.take(email, /Confirm your new/)).token;
  }
  const confirm = (token) => postern.api.send(CONFIRM_EMAIL_CHANGE, { input: { token } });

  it('happens once it is confirmed at the new address, and the old one is told', async () => {
    const person = await newPerson(postern);
    const email = newEmail();
    const token = await request(person, email);
    expect((await person.get(ME)).email).toBe(person.email);

    await confirm(token);

    expect((await signIn(postern.api, email)).id).toBe(person.id);
    expect((await postern.mail.take(person.email, /was changed/)).text).toContain(email);
    expect((await confirm(token)).code).toBe('INVALID_TOKEN');
  });

  it('kills the links that went to the old address', async () => {
    const person = await newPerson(postern);
    await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
    const { token } = await postern.mail.take(person.email);
    await confirm(await request(person, newEmail()));

    const answer = await postern.api.send(RESET, { input: { token, newPassword: PASSWORD } });
    expect(answer.code).toBe('INVALID_TOKEN');
  });

  it('is cancelled by a password reset, and by a later request', async () => {
    const person = await newPerson(postern);
    const first = await request(person, newEmail());
    const second = await request(person, newEmail());
    expect((await confirm(first)).code).toBe('INVALID_TOKEN');

    await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
    const { token } = await postern.mail.take(person.email, /Reset/);
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });
    expect((await confirm(second)).code).toBe('INVALID_TOKEN');
  });

  it('shows that an address is taken only to the reader of its mail', async () => {
    const [person, other] = [await newPerson(postern), await newPerson(postern)];

    expect((await confirm(await request(person, other.email))).error.reason).toBe('EMAIL_TAKEN');
    expect((await other.get(ME)).email).toBe(other.email);
  });

  it("is not blocked by a stranger's unverified sign-up", async () => {
    const person = await newPerson(postern);
    const email = newEmail();
    await postern.api.get(SIGN_UP, { input: { email, password: 'what the stranger typed' } });
    await confirm(await request(person, email));

    expect((await signIn(postern.api, email)).id).toBe(person.id);
  });

  it('needs a recent sign-in', async () => {
    const person = await newPerson(postern);
    postern.clock.advance(301);

    expect((await person.send(REQUEST_EMAIL_CHANGE, { input: { email: newEmail() } })).code).toBe(
      'STEP_UP_REQUIRED',
    );
  });
});
