import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { decodeProtectedHeader, SignJWT } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { newApiKey } from '../kit/areas/api-keys.js';
import { newOrganization } from '../kit/areas/organizations.js';
import { createClient } from '../kit/client.js';
import { freePort } from '../kit/free-port.js';
import { signedWithAnotherKey } from '../kit/peers/verifier.js';
import { usePostern } from '../kit/postern.js';
import { npm } from '../kit/programs/npm.js';
import { launch, root, temporaryFolder } from '../kit/programs/processes.js';
import { typeProblems } from '../kit/programs/type-check.js';
import { signedInClient } from '../packages/client/wire.js';

// Vitest would load a second copy of graphql.
const { parse } = createRequire(import.meta.url)('graphql');

const cwd = join(root, 'examples/hive-gateway');
const REFUSED = 'UNAUTHORIZED_FIELD_OR_TYPE';

const postern = usePostern();

/** It checks nothing itself, so every refusal is the gateway's. */
async function startReportsSubgraph() {
  const typeDefs = parse(`
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.5",
                        import: ["@authenticated", "@requiresScopes"])
    type Query {
      motto: String
      news: String @authenticated
      report: String @requiresScopes(scopes: [["org.read", "audit.read"]])
    }`);
  const resolvers = { Query: { motto: () => 'ok', news: () => 'ok', report: () => 'ok' } };

  const apollo = new ApolloServer({
    schema: buildSubgraphSchema([{ typeDefs, resolvers }]),
    plugins: [ApolloServerPluginInlineTraceDisabled()],
    stopOnTerminationSignals: false,
  });
  const { url } = await startStandaloneServer(apollo, { listen: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => apollo.stop());
  return url;
}

/** Follows the example's README. */
async function startHiveGateway() {
  await npm(cwd, ['install', '--no-save', '--no-audit', '--ignore-scripts', '--prefer-offline'], {
    PATH: process.env.PATH,
  });

  const subgraphs = [`postern=${postern.url}/graphql`, `reports=${await startReportsSubgraph()}`];
  const composed = await launch(process.execPath, ['compose.js', ...subgraphs], { cwd }).ended;
  expect(composed.status, composed.stderr).toBe(0);
  const supergraph = join(temporaryFolder(), 'supergraph.graphql');
  writeFileSync(supergraph, composed.stdout);

  const port = String(await freePort());
  const command = ['node_modules/.bin/hive-gateway', 'supergraph', supergraph];
  await launch(process.execPath, [...command, '--host', '127.0.0.1', '--port', port], {
    cwd,
    env: { POSTERN_PUBLIC_URL: postern.url },
  }).waitFor(/Listening on/);

  return `http://127.0.0.1:${port}`;
}

test("Hive Gateway's own plugins enforce Postern's tokens", { timeout: 15 * 60_000 }, async () => {
  const url = await startHiveGateway();
  const gateway = createClient(url);
  const acme = await newOrganization(postern);
  const { owner } = acme;

  const verdicts = (holder) =>
    Promise.all(
      ['motto', 'news', 'report'].map(async (field) => {
        const caller = holder ? gateway.as(holder.accessToken) : gateway;
        const { data, code } = await caller.send(`{ ${field} }`);
        return code ?? data[field];
      }),
    );
  const keyWith = async (...scopes) => (await newApiKey(acme, { scopes })).exchange();

  expect(await verdicts(owner)).toEqual(['ok', 'ok', 'ok']);
  expect(await verdicts()).toEqual(['ok', REFUSED, REFUSED]);
  expect(await verdicts(await acme.addMember())).toEqual(['ok', 'ok', REFUSED]);
  expect(await verdicts(await keyWith('org.read', 'audit.read'))).toEqual(['ok', 'ok', 'ok']);
  expect(await verdicts(await keyWith('audit.read'))).toEqual(['ok', 'ok', REFUSED]);

  expect((await gateway.as(owner.accessToken).send('{ me { email } report }')).data).toEqual({
    me: { email: owner.email },
    report: 'ok',
  });

  const { privateKey } = await postern.runtime.keyRing.current();
  const changed = (claims) =>
    new SignJWT({ ...owner.claims, ...claims })
      .setProtectedHeader(decodeProtectedHeader(owner.accessToken))
      .sign(privateKey);
  const statusOf = async (token) => (await gateway.as(await token).send('{ motto }')).status;

  expect(await statusOf(changed({}))).toBe(200);
  expect(await statusOf(changed({ aud: 'other' }))).toBe(401);
  expect(await statusOf(changed({ iss: 'https://example.com' }))).toBe(401);
  expect(await statusOf(changed({ exp: 1 }))).toBe(401);
  expect(await statusOf(signedWithAnotherKey(owner))).toBe(401);

  // The client takes the gateway's refusal of an expired token as its cue to refresh.
  const { client, wire } = await signedInClient(postern, { trustedOrigins: [url] });
  const expired = `Bearer ${await changed({ exp: 1 })}`;
  wire.intercept('News', (send, request) => {
    request.headers.set('authorization', expired);
    return send();
  });
  const response = await client.fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: 'query News { news }' }),
  });
  expect(await response.json()).toEqual({ data: { news: 'ok' } });
  expect(wire.count('RefreshSession')).toBe(1);

  const files = ['--skipLibCheck', '--types', 'node', 'gateway.config.ts'];
  expect(await typeProblems(cwd, files)).toBe('');
});
