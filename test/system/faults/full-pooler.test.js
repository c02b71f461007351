// A transaction that waits for a second connection never gets one once transactions fill a pooler.
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { forgetApplications } from '../../../src/core/applications/application.ts';
import { transaction } from '../../../src/db/database.ts';
import { callInApplication } from '../../../src/features/admin/applications/call-in-application.ts';
import { newApplication } from '../../kit/areas/applications.js';
import { addProvider, providerSettings, visitProvider, vouchedFor } from '../../kit/areas/oauth.js';
import { INVITE, newOrganization, RESEND_INVITATION } from '../../kit/areas/organizations.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newEmail, PASSWORD, SIGN_IN } from '../../kit/people.js';
import { launchPostern } from '../../kit/postern.js';
import { POOLER_CONNECTIONS, startPgBouncer, startPostgres } from './servers.js';

async function takeAllConnectionsButOne(bouncer) {
  for (let count = 1; count < POOLER_CONNECTIONS; count += 1) {
    const client = new pg.Client(bouncer.url).on('error', () => {});
    await client.connect();
    onTestFinished(() => client.end());
    await client.query('begin');
  }
}

it('needs only one connection of PgBouncer at a time', { timeout: 400_000 }, async () => {
  const bouncer = await startPgBouncer(await startPostgres());
  const postern = await launchPostern({
    ...providerSettings,
    DATABASE_URL: bouncer.url,
    POSTERN_DATABASE_TIMEOUT: '15',
    POSTERN_RATE_LIMITS: 'on',
    // So small that every request asks the database.
    POSTERN_BUDGETS: '*=100/3600',
  });
  onTestFinished(postern.close);
  const { api, runtime } = postern;

  const provider = await startOpenIdServer('OIDC');
  onTestFinished(provider.stop);
  await addProvider(postern, provider);

  const acme = await newOrganization(postern);
  const { owner } = acme;
  const invitation = await acme.invite();
  const elsewhere = await newApplication(postern);
  const operator = await asOperator(postern);
  await takeAllConnectionsButOne(bouncer);

  runtime.keyRing.forget();
  const signedIn = await api.send(SIGN_IN, { input: { email: owner.email, password: PASSWORD } });
  expect.soft(signedIn.code, 'signing in').toBeUndefined();

  const invited = await acme.send(owner, INVITE, { email: newEmail(), roleSlugs: [] });
  expect.soft(invited.code, 'inviting').toBeUndefined();

  const resent = await acme.send(owner, RESEND_INVITATION, { invitationId: invitation.id });
  expect.soft(resent.code, 'inviting again').toBeUndefined();

  const stranger = vouchedFor(owner.email, { email_verified: false });
  const visit = await visitProvider(api, provider, stranger);
  expect.soft(visit.error, 'signing up with a taken address').toBeUndefined();

  forgetApplications(runtime);
  const reached = transaction(operator, (tx) => callInApplication(tx, elsewhere.id));
  await expect.soft(reached, 'acting in another directory').resolves.toBeDefined();
});
