import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  CREATE_ENDPOINT,
  DELETE_ENDPOINT,
  READ_ENDPOINT,
  ROTATE_SECRET,
  SEND_TEST,
  startReceiver,
  UPDATE_ENDPOINT,
  WAIT,
} from '../../kit/areas/webhooks.js';
import { newPerson } from '../../kit/people.js';
import { launchPostern, newDatabase, usePostern } from '../../kit/postern.js';

const LIST = `query ($organizationId: ID, $directoryId: ID) {
  webhookEndpoints(organizationId: $organizationId, directoryId: $directoryId) { id }
}`;

const ALLOWED = { POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' };

const postern = usePostern(ALLOWED);
let receiver;
beforeAll(async () => {
  receiver = await startReceiver();
});
afterAll(() => receiver.close());

const details = (more) => ({ url: receiver.newInbox().url, eventTypes: ['user.deleted'], ...more });

it('refuses a bad URL or event type, and names the field', async () => {
  const acme = await newOrganization(postern);
  // The receiver itself, under a name that the setting does not allow.
  const unlisted = details().url.replace('127.0.0.1', 'localhost');

  for (const [field, value] of [
    ['url', 'not a URL'],
    ['url', unlisted],
    ['url', details().url.replace('http:', 'ftp:')],
    ['eventTypes', []],
    ['eventTypes', ['user.creatd']],
    ['description', 'd'.repeat(256)],
  ]) {
    const { error } = await acme.send(acme.owner, CREATE_ENDPOINT, details({ [field]: value }));
    expect(error?.fields[0].field, String(value)).toContain(field);
  }
  expect(await acme.owner.get(LIST, { organizationId: acme.id })).toEqual([]);
});

it('does not connect to a name that leads to a private address', async () => {
  const acme = await newOrganization(postern);
  const url = details().url.replace('http://127.0.0.1', 'https://localhost');
  const { endpoint } = await acme.get(acme.owner, CREATE_ENDPOINT, details({ url }));
  const input = { endpointId: endpoint.id };
  await acme.owner.get(SEND_TEST, { input });

  await vi.waitFor(async () => {
    const { deliveries } = await acme.owner.get(READ_ENDPOINT, input);
    expect(deliveries.nodes[0].attempts[0].error).toMatch(/private|public/);
  }, WAIT);
});

it('checks the address again at each delivery', async () => {
  const database = await newDatabase();
  onTestFinished(() => database.close());
  const inbox = receiver.newInbox();

  const lenient = await launchPostern({ ...ALLOWED, DATABASE_URL: database.url });
  const input = { url: inbox.url, eventTypes: ['user.created'] };
  await (await newSuperadmin(lenient)).get(CREATE_ENDPOINT, { input });
  await lenient.close();

  const strict = await launchPostern({
    POSTERN_ALLOWED_PRIVATE_HOSTS: '',
    DATABASE_URL: database.url,
  });
  onTestFinished(() => strict.close());
  await newPerson(strict);

  await vi.waitFor(async () => {
    const [{ attempts }] = await strict.sql('select attempts from webhook_deliveries');
    expect(attempts[0]).toMatchObject({
      responseStatus: null,
      error: expect.any(String),
      failure: 'REFUSED',
    });
  }, WAIT);
  expect(inbox.requests).toEqual([]);
});

it('changes only what is given, and only the expected version', async () => {
  const acme = await newOrganization(postern);
  const { endpoint } = await acme.get(acme.owner, CREATE_ENDPOINT, details({ description: 'CRM' }));
  const update = (more) =>
    acme.owner.send(UPDATE_ENDPOINT, { input: { endpointId: endpoint.id, ...more } });

  const { data } = await update({ description: null, expectedVersion: 1 });
  expect(data.updateWebhookEndpoint.endpoint).toEqual({
    ...endpoint,
    description: null,
    version: 2,
  });
  expect((await update({ enabled: false, expectedVersion: 1 })).code).toBe('CONFLICT');
  expect((await update({ url: endpoint.url.replace('127.0.0.1', 'localhost') })).code).toBe(
    'BAD_USER_INPUT',
  );
});

it('holds 20 endpoints, however many are made at once', async () => {
  const acme = await newOrganization(postern);
  const answers = await Promise.all(
    Array.from({ length: 23 }, () => acme.send(acme.owner, CREATE_ENDPOINT, details())),
  );

  expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(
    Array(3).fill('LIMIT_REACHED'),
  );
});

it('stores and logs neither the secret nor the URL in the clear', async () => {
  const admin = await newSuperadmin(postern);
  const { endpoint, secret } = await admin.get(CREATE_ENDPOINT, { input: details() });
  const rows = await postern.sql(
    'select to_json(e) from webhook_endpoints e union all select to_json(v) from events v',
  );
  const kept = JSON.stringify([rows, postern.logLines]);

  expect(kept).toContain(endpoint.id);
  expect(kept).not.toContain(secret.replace('whsec_', ''));
  expect(kept).not.toContain(endpoint.url);
});

it('keeps an endpoint from everyone but those who manage its owner', async () => {
  const [acme, rival] = [await newOrganization(postern), await newOrganization(postern)];
  const admin = await newSuperadmin(postern);
  const foreign = await newSuperadmin(postern, {
    applicationId: (await newApplication(postern)).id,
  });
  const strangers = [await acme.addMember(), rival.owner, foreign];

  for (const [{ endpoint }, callers] of [
    [await acme.get(acme.owner, CREATE_ENDPOINT, details()), strangers],
    [await admin.get(CREATE_ENDPOINT, { input: details() }), [...strangers, acme.owner]],
  ]) {
    const input = { endpointId: endpoint.id };

    for (const caller of callers) {
      const refusal = caller === foreign ? 'NOT_FOUND' : 'FORBIDDEN';

      expect((await caller.send(READ_ENDPOINT, input)).code).toBe(refusal);
      for (const document of [UPDATE_ENDPOINT, ROTATE_SECRET, SEND_TEST, DELETE_ENDPOINT]) {
        expect((await caller.send(document, { input })).code).toBe(refusal);
      }
    }
  }
});

it("lets only the server's admins manage another directory's endpoints", async () => {
  const [{ directoryId, id }, other] = [
    await newApplication(postern),
    await newApplication(postern),
  ];
  const input = details({ directoryId });
  const outsider = await newSuperadmin(postern, { applicationId: other.id });
  expect((await outsider.send(CREATE_ENDPOINT, { input })).code).toBe('FORBIDDEN');
  expect((await outsider.send(LIST, { directoryId })).code).toBe('FORBIDDEN');

  const { endpoint } = await (await newSuperadmin(postern)).get(CREATE_ENDPOINT, { input });
  const local = await newSuperadmin(postern, { applicationId: id });
  expect(await local.get(LIST)).toEqual([{ id: endpoint.id }]);
});

it('asks a user to step up before subscribing', async () => {
  const acme = await newOrganization(postern);
  postern.clock.advance(301);

  expect((await acme.send(acme.owner, CREATE_ENDPOINT, details())).code).toBe('STEP_UP_REQUIRED');
  expect(await acme.owner.get('{ eventTypes { name } }')).toContainEqual({ name: 'user.created' });
});
