import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApolloClient, gql, InMemoryCache } from '@apollo/client';
import { createPosternLink } from '@postern/client/apollo';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { root } from '../../kit/programs/processes.js';
import { signedInClient } from './wire.js';

// Apollo Router is not run here. These tests hold its sample to Postern's side of the exchange.
const postern = usePostern();
const guide = readFileSync(join(root, 'docs/subgraphs.md'), 'utf8');
const sample = parse(/^```yaml router\.yaml\n(.*?)^```/ms.exec(guide)[1]);

test('the sample allows the headers that the client sends, and forwards its credentials', async () => {
  const router = 'http://localhost';
  const { client_id: applicationId } = (await newPerson(postern)).claims;
  const options = { applicationId, trustedOrigins: [router] };
  const { wire, client } = await signedInClient(postern, options);
  const sent = new Set();

  function answer(_, request) {
    for (const name of request.headers.keys()) sent.add(name);
    return Response.json({ data: { me: null, orderCount: 1 } });
  }
  for (const name of ['Me', 'Orders']) wire.intercept(name, answer);

  // The router may stand in front of Postern's own operations as well as the application's.
  await client.api.me();
  const link = createPosternLink(client, { uri: `${router}/graphql` });
  await new ApolloClient({ cache: new InMemoryCache(), link }).query({
    query: gql('query Orders { orderCount }'),
  });

  // A browser sends `accept` without asking, and a router writes its own `content-type`.
  const asked = [...sent].filter((name) => name !== 'accept');
  const forwarded = sample.headers.all.request.operations.map(({ propagate }) => propagate.named);

  expect(sample.cors.policies[0].allow_headers).toEqual(expect.arrayContaining(asked));
  expect(forwarded).toEqual([
    ...asked.filter((name) => name !== 'content-type'),
    // Only some requests have these.
    'x-bot-check',
    'idempotency-key',
    'accept-language',
  ]);
});

test("the sample's JWT settings fit a default token and its keys", async () => {
  const { accessToken } = await newPerson(postern);
  const { alg, kid } = decodeProtectedHeader(accessToken);
  const [jwks] = sample.authentication.router.jwt.jwks;
  const here = (url) => url.replace('https://id.example.com', postern.url);

  expect(decodeJwt(accessToken)).toMatchObject({
    iss: here(jwks.issuers[0]),
    aud: jwks.audiences[0],
  });
  expect(jwks.algorithms).toContain(alg);

  const response = await fetch(here(jwks.url));
  const [, maxAge] = /max-age=(\d+)/.exec(response.headers.get('cache-control'));
  expect((await response.json()).keys).toContainEqual(expect.objectContaining({ kid }));
  expect(Number(/^(\d+)s$/.exec(jwks.poll_interval)[1])).toBeLessThan(Number(maxAge));
});
