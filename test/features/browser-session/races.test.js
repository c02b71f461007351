import { expect, it, onTestFinished } from 'vitest';
import { STEP_UP } from '../../kit/areas/mfa.js';
import { providerSettings } from '../../kit/areas/oauth.js';
import {
  newOrganization,
  REMOVE_MEMBER,
  SET_HOME,
  SUSPEND,
} from '../../kit/areas/organizations.js';
import { CONTINUE_AUTHORIZATION, newVisitor } from '../../kit/areas/provider/authorize.js';
import { CONTINUE, KEEP, loginPage } from '../../kit/areas/provider/browser-session.js';
import { newClient } from '../../kit/areas/provider/clients.js';
import { newSsoOrganization, UPDATE_CONNECTION } from '../../kit/areas/sso.js';
import { mutation } from '../../kit/client.js';
import { raceBehind } from '../../kit/locks.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern(providerSettings);

const newPage = () => loginPage(postern, newCookieBrowser(postern));

/** The first request waits for the session with its other locks held, and the second joins in. */
async function raceAt({ claims }, ...requests) {
  const lock = `select from sessions where id = '${claims.sid}' for update`;
  const answers = await raceBehind(postern, lock, requests);
  return answers.map(({ error }) => error?.reason ?? error?.code ?? 'OK');
}

async function newMember() {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  await member.get(SET_HOME, { input: { organizationId: acme.id } });
  return { acme, member };
}

it('lets a browser enter without the organization that is suspending its user', async () => {
  const [{ acme, member }, page] = [await newMember(), newPage()];
  const session = await page.signIn(member);

  const outcomes = await raceAt(
    session,
    () => acme.send(acme.owner, SUSPEND, { userId: member.id }),
    () => page.send(CONTINUE),
  );

  expect(outcomes).toEqual(['OK', 'OK']);
  const inAcme =
    'select from sessions where user_id = $1 and organization_id = $2 and revoked_at is null';
  expect(await postern.sql(inAcme, [member.id, acme.id])).toEqual([]);
});

it('refuses a browser whose SSO connection is being turned off', async () => {
  const peer = await startOpenIdServer('OIDC');
  onTestFinished(() => peer.stop());
  const [acme, page] = [await newSsoOrganization(postern, peer), newPage()];
  const { connectionId } = acme;

  const outcomes = await raceAt(
    await page.signInBySso(acme),
    () => acme.send(acme.owner, UPDATE_CONNECTION, { connectionId, enabled: false }),
    () => page.send(CONTINUE),
  );

  expect(outcomes).toEqual(['OK', 'DOMAIN_NOT_PROVEN']);
});

it('keeps no step-up of a session that is being revoked', async () => {
  const [person, page] = [await newPerson(postern), newPage()];
  const session = await page.signIn(person);
  await page.get(STEP_UP, { input: { password: PASSWORD } });
  const input = { sessionId: session.claims.sid };

  const outcomes = await raceAt(
    session,
    () => person.send(mutation('revokeSession', 'RevokeSessionInput'), { input }),
    () => page.send(KEEP),
  );

  expect(outcomes).toEqual(['OK', 'UNAUTHENTICATED']);
  expect(await page.status()).toBeNull();
});

it('leaves no consent to a member who is being removed', async () => {
  const { acme, member } = await newMember();
  const client = await newClient(postern, { thirdParty: true });
  const visitor = await newVisitor(postern).signIn(member);
  const asked = { scope: 'openid organization', prompt: 'consent' };
  const newRequest = async () => (await visitor.authorize(client, asked)).token;
  await visitor.approve(await newRequest());
  const answers = { decision: 'APPROVE', userId: member.id, organizationId: acme.id };
  const input = { token: await newRequest(), ...answers };

  const lock = `select from oauth_consents where user_id = '${member.id}' for share`;
  const answered = await raceBehind(postern, lock, [
    () => visitor.send(CONTINUE_AUTHORIZATION, { input }),
    () => acme.send(acme.owner, REMOVE_MEMBER, { userId: member.id }),
  ]);

  expect(answered.map(({ code }) => code)).toEqual([undefined, undefined]);
  expect(await postern.sql(lock.replace(' for share', ''))).toEqual([]);
});

it('lets only one of two approvals take the last place among connected apps', async () => {
  const person = await newPerson(postern);
  const visitor = await newVisitor(postern).signIn(person);
  const filler = await newClient(postern, { thirdParty: true });
  await postern.sql(
    `with resources as (
       insert into oauth_resources (id, application_id, url, name, permissions, personal_scopes,
                                    allow_metadata_documents, allow_registration, created_at)
       select gen_random_uuid(), $3, 'https://full.example/' || n, 'Notes', '[]', '[]', false, false, now()
       from generate_series(1, 499) n returning id)
     insert into oauth_consents (id, user_id, client_id, application_id, resource_id, scopes,
                                 created_at, updated_at)
     select id, $1, $2, $3, id, '[]', now(), now() from resources`,
    [person.id, filler.id, filler.applicationId],
  );

  async function connect() {
    const { token } = await visitor.authorize(await newClient(postern, { thirdParty: true }));
    const input = { token, decision: 'APPROVE', userId: person.id };
    return (await visitor.send(CONTINUE_AUTHORIZATION, { input })).error?.reason ?? 'OK';
  }

  expect((await Promise.all([connect(), connect()])).sort()).toEqual(['LIMIT_REACHED', 'OK']);
});
