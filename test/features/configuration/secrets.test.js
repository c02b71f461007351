import { Webhook } from 'standardwebhooks';
import { expect, it, onTestFinished } from 'vitest';
import { WebhookEndpoint } from '../../../src/db/entities/webhook.ts';
import { signatureHeaders } from '../../../src/features/webhooks/endpoint-secrets.ts';
import { providerSettings } from '../../kit/areas/oauth.js';
import { backChannel } from '../../kit/areas/provider/token.js';
import { listen, sendJson } from '../../kit/peers/oauth/listen.js';
import { usePostern } from '../../kit/postern.js';
import { apply, exportOf, only, problemsOf, ref, signingSecret, snapshot } from './kit.js';

const postern = usePostern(providerSettings);

const variablesOf = (letter) => ({
  GOOGLE: `google-${letter.repeat(20)}`,
  CLIENT: letter.repeat(40),
  SIGNING: signingSecret(letter),
  URL: `https://receiver.example/${letter.repeat(20)}`,
});

function fileOf(key) {
  const target = { url: ref('URL'), secret: ref('SIGNING') };
  const application = {
    providers: { google: { clientId: 'id', clientSecret: ref('GOOGLE') } },
    clients: { job: { grantTypes: ['CLIENT_CREDENTIALS'], secret: ref('CLIENT') } },
    hooks: { BEFORE_TOKEN: { ...target, enabled: false } },
  };
  const webhooks = { billing: { ...target, eventTypes: ['user.deleted'] } };
  return { [key]: { webhooks, applications: { [key]: application } } };
}

async function statusWith(publicId, secret) {
  return (await backChannel(postern, { publicId, secret, authMethod: 'SECRET' }).machine()).status;
}

it('uses the secrets of the environment, and shows none of them', async () => {
  const variables = variablesOf('a');
  const outcome = await apply(postern, fileOf('used'), { variables });
  const shown = JSON.stringify([outcome, await exportOf(postern), await snapshot(postern)]);

  for (const secret of Object.values(variables)) expect(shown).not.toContain(secret);
  expect(await statusWith(outcome.ids.clients['used/job'], variables.CLIENT)).toBe(200);

  const { runtime } = postern;
  const endpoint = await runtime.db.em.findOne(
    WebhookEndpoint,
    outcome.ids.webhooks['used/billing'],
  );
  const headers = signatureHeaders(runtime, endpoint, 'id', '{}');
  const sentAt = new Date(headers['webhook-timestamp'] * 1000);
  expect(headers['webhook-signature']).toBe(
    new Webhook(variables.SIGNING).sign('id', sentAt, '{}'),
  );
});

it.each([
  ['https://shop.example/api/v1/sign-up', true],
  ['https://shop.example:8443/', true],
  ['https://shop.example/events?token=abc', false],
  ['https://shop.example/services/T01/Bx9k', false],
  ['https://shop.example/3f9a0c1be27d', false],
  ['https://shop.example/qwertzuiopasdfghjk', false],
])('shows the URL %s in a difference and an export: %s', async (url, isShown) => {
  const webhooks = { events: { url, eventTypes: ['user.deleted'] } };
  await apply(postern, {
    urls: { webhooks: { events: { ...webhooks.events, url: 'https://a.example' } } },
  });
  const outcome = await apply(postern, { urls: { webhooks } });

  expect(JSON.stringify(outcome).includes(url)).toBe(isShown);
  expect((await exportOf(postern)).yaml.includes(url)).toBe(isShown);
});

it('keeps stored secrets while their variables are unset or empty', async () => {
  await apply(postern, fileOf('kept'), { variables: variablesOf('b') });
  const before = await snapshot(postern);

  expect(await apply(postern, fileOf('kept'), { variables: { CLIENT: '' } })).toMatchObject({
    changes: [],
    unsetVariables: ['URL', 'SIGNING', 'GOOGLE', 'CLIENT'],
  });
  expect((await apply(postern, fileOf('kept'), { variables: variablesOf('b') })).changes).toEqual(
    [],
  );
  expect(await snapshot(postern)).toEqual(before);
});

it("applies a changed secret, and lets a client's old one work for a day", async () => {
  const [old, next] = [variablesOf('c'), variablesOf('d')];
  await apply(postern, fileOf('rotated'), { variables: old });
  const { changes, ids } = await apply(postern, fileOf('rotated'), { variables: next });
  const id = ids.clients['rotated/job'];

  expect(changes.flatMap(({ fields }) => fields)).toEqual(
    ['url', 'secret', 'clientSecret', 'secret', 'url', 'secret'].map((field) => ({
      field,
      secret: true,
    })),
  );
  expect([await statusWith(id, old.CLIENT), await statusWith(id, next.CLIENT)]).toEqual([200, 200]);
  postern.clock.advance(86_401);
  expect([await statusWith(id, old.CLIENT), await statusWith(id, next.CLIENT)]).toEqual([401, 200]);
});

it('names each unset variable of a new thing, and its line', async () => {
  const problems = await problemsOf(postern, fileOf('unset'));

  expect(
    problems.map((line) =>
      line
        .match(/:(\d+):\d+: .* variable (\w+)/)
        .slice(1)
        .join(' '),
    ),
  ).toEqual(['6 URL', '7 SIGNING', '15 GOOGLE', '20 CLIENT', '23 URL', '24 SIGNING']);
});

it('does not repeat a secret that it refuses', async () => {
  const variables = {
    GOOGLE: 'two\nhunter2',
    CLIENT: 'hunter2',
    SIGNING: 'hunter2',
    URL: 'http://hunter2.example',
  };
  const problems = await problemsOf(postern, fileOf('weak'), { variables });

  expect(problems).toHaveLength(4);
  expect(problems.join()).not.toContain('hunter2');
});

it.each([
  ['hunter2', {}, 'A secret must not be in the file'],
  [ref('UNSET:-hunter2'), {}, 'A secret must not be in the file'],
  [ref('POSTERN_SECRET_KEY'), {}, 'is a setting of Postern'],
  [ref('SET'), { name: ref('SET') }, 'holds a secret elsewhere'],
])('refuses the secret %s beside %j', async (clientSecret, more, message) => {
  const file = only('literal', {
    providers: { google: { clientId: 'id', clientSecret, ...more } },
  });
  const variables = { SET: 'hunter2', POSTERN_SECRET_KEY: 'hunter2' };
  const problems = await problemsOf(postern, file, { variables });

  expect(problems).toEqual([expect.stringContaining(message)]);
  expect(problems.join()).not.toContain('hunter2');
});

it('asks a new issuer once, with no transaction open, and in a dry run too', async () => {
  const locksAtEachRequest = [];
  const { origin, stop } = await listen(async (request, response) => {
    const locks = await postern.sql(
      `select from pg_locks l join pg_database d on d.oid = l.database
       where locktype = 'advisory' and datname = current_database()`,
    );
    locksAtEachRequest.push(locks.length);
    const document = {
      issuer: origin,
      authorization_endpoint: `${origin}/a`,
      token_endpoint: `${origin}/t`,
      jwks_uri: `${origin}/k`,
    };
    sendJson(response, request.url.startsWith('/wrong') ? 404 : 200, document);
  });
  onTestFinished(stop);
  const file = (issuer) => only('oidc', { providers: { okta: { issuer, clientId: 'id' } } });

  expect(await problemsOf(postern, file(`${origin}/wrong`), { dryRun: true })).toEqual([
    expect.stringContaining('okta.issuer: OpenID discovery failed'),
  ]);
  locksAtEachRequest.length = 0;
  await apply(postern, file(origin));
  await apply(postern, file(origin));
  expect(locksAtEachRequest).toEqual([0]);
});
