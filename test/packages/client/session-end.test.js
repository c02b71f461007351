import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { enrollTotp } from '../../kit/areas/mfa.js';
import { newOrganization, SUSPEND } from '../../kit/areas/organizations.js';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { clientOn, newWire, signedInClient } from './wire.js';

const postern = usePostern();

test('the request that signs out outlives a page that leaves at once', async () => {
  const { wire } = await signedInClient(postern, { mode: 'bearer' });
  const sent = vi.spyOn(wire, 'fetch');
  const client = clientOn(wire, postern, { mode: 'bearer' });
  await client.loadSession();

  let sentBeforeLeaving;
  client.subscribe(() => {
    sentBeforeLeaving = sent.mock.lastCall?.[1];
  });
  await client.signOut();

  expect(sentBeforeLeaving).toMatchObject({
    body: expect.stringContaining('revokeRefreshToken'),
    keepalive: true,
  });
});

describe.each(['bearer', 'cookie'])('in %s mode', (mode) => {
  test('every tab learns why the session ended, until the next sign-in', async () => {
    const { person, wire, client } = await signedInClient(postern, { mode });
    const acme = await newOrganization(postern);
    await acme.addMember(['member'], person);
    await client.api.switchOrganization({ organizationId: acme.id });
    await acme.get(acme.owner, SUSPEND, { userId: person.id });

    await expect(client.api.me()).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
    const tab = clientOn(wire, postern, { mode });
    await tab.loadSession();

    const end = { cause: 'member_suspended', organizationName: 'Acme' };
    expect([client.sessionEnd, tab.sessionEnd]).toEqual([end, end]);

    await tab.api.signInWithPassword({ email: person.email, password: PASSWORD });
    await tab.signOut();
    await client.loadSession();
    expect([client.sessionEnd, tab.sessionEnd]).toEqual([null, null]);
  });

  test('deleting the account is a cause, which is forgotten after ten minutes', async () => {
    const { client } = await signedInClient(postern, { mode });
    await client.api.deleteMyAccount();
    expect(client.sessionEnd.cause).toBe('user_deleted');

    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 601_000 });
    onTestFinished(() => vi.useRealTimers());
    expect(client.sessionEnd).toBeNull();
  });

  test('signing in again ends the replaced session, and no other', async () => {
    const { person, client } = await signedInClient(postern, { mode });
    await client.api.signInWithPassword({ email: person.email, password: PASSWORD });

    const { nodes } = await client.api.sessions();
    expect(nodes.map(({ id }) => id)).toEqual([client.session.id, person.claims.sid]);
  });

  test('a trusted browser skips the second factor after a sign-out', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const signIn = (client) =>
      client.api.signInWithPassword({ email: person.email, password: PASSWORD });

    const client = clientOn(newWire(), postern, { mode });
    const { mfaToken } = await signIn(client);
    await client.api.verifyMfa({ mfaToken, code: totp.nextCode() });
    await client.api.trustBrowser();
    await client.signOut();

    expect((await signIn(client)).__typename).toBe('SignedIn');
    expect((await signIn(clientOn(newWire(), postern, { mode }))).__typename).toBe('MfaRequired');
  });
});
