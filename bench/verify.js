// What @postern/verify costs beside bare jose, and how soon it refuses a token after a sign-out.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import pg from 'pg';
import { createVerifier } from '../packages/verify/src/index.ts';
import { hashToken } from '../src/platform/crypto/tokens.ts';
import { startDurablePostgres } from './kit/database.js';
import { median, percentile, runLoad } from './kit/load.js';
import { SESSIONS } from './kit/people.js';
import { figure, printRatios, printTable, progress } from './kit/report.js';
import { inTurns } from './kit/turns.js';
import { startPostern } from './postern/start.js';
import { graphql } from './postern/work.js';

const SIGN_OUTS = 300;
/** Out of step with the verifier's polls, so sign-outs fall at every point between two. */
const SPACING_MILLISECONDS = 67;
const GIVE_UP_MILLISECONDS = 10_000;

async function insertServiceKey(connectionString) {
  const secret = `postern_service_${randomUUID()}`;
  const database = new pg.Client({ connectionString });
  await database.connect();
  await database.query(
    `insert into service_keys (id, name, prefix, secret_hash, created_at)
     values (gen_random_uuid(), 'bench', '', $1, now())`,
    [hashToken(secret)],
  );
  await database.end();
  return secret;
}

/** Passes over the tokens, one at a time. `prepare` gives a pass its check, and is not timed. */
const costOf = (tokens, prepare) => async (seconds) => {
  let [spent, count] = [0, 0];

  while (spent < seconds * 1000) {
    const check = await prepare();
    const started = performance.now();
    for (const token of tokens) await check(token);
    spent += performance.now() - started;
    count += tokens.length;
  }
  return { microseconds: (spent * 1000) / count };
};

async function measureCost({ url, sessions }, options, timing) {
  const [warmUp, ...tokens] = sessions.map(({ accessToken }) => accessToken);
  const keys = createLocalJWKSet(await (await fetch(`${url}/.well-known/jwks.json`)).json());
  const { issuer, audience } = options;
  const bare = (token) => jwtVerify(token, keys, { issuer, audience, typ: 'at+jwt' });

  const lasting = createVerifier(options);
  let fresh;
  async function newVerifier() {
    fresh?.close();
    fresh = createVerifier(options);
    await fresh.verify(warmUp);
    return fresh.verify;
  }
  async function lastingVerifier() {
    // A pass that never waits would keep the feed from being read.
    await sleep(0);
    return lasting.verify;
  }

  const measures = [newVerifier, lastingVerifier, () => bare].map((one) => costOf(tokens, one));
  const [first, again, jose] = await inTurns('verify', timing, measures);
  for (const verifier of [lasting, fresh]) verifier.close();

  printRatios(
    ['Microseconds to check', '@postern/verify', 'Bare jose'],
    [
      ['A token for the first time', first.microseconds, jose.microseconds],
      ['A token again', again.microseconds, jose.microseconds],
    ],
  );
}

/** The time to the first refusal, from when the sign-out was sent and from when it was answered. */
async function delayOf(url, verifier, { accessToken }) {
  await verifier.verify(accessToken);
  const { path, ...request } = graphql('mutation { signOut { ok } }', undefined, accessToken);

  const sent = performance.now();
  const answer = await (await fetch(url + path, request)).json();
  if (!answer.data?.signOut.ok) throw new Error(`The sign-out failed: ${JSON.stringify(answer)}`);

  const answered = performance.now();
  while (performance.now() - answered < GIVE_UP_MILLISECONDS) {
    try {
      await verifier.verify(accessToken);
    } catch (error) {
      if (error.code !== 'UNAUTHENTICATED') throw error;
      return { sent: performance.now() - sent, answered: performance.now() - answered };
    }
    await sleep(5);
  }
  throw new Error('The verifier never heard of a sign-out.');
}

async function measureDelays(url, options, sessions) {
  const verifier = createVerifier(options);
  await verifier.sync();

  const delays = await Promise.all(
    sessions.map(async (session, index) => {
      await sleep(index * SPACING_MILLISECONDS);
      return delayOf(url, verifier, session);
    }),
  );
  verifier.close();

  return ['sent', 'answered']
    .map((since) => delays.map((delay) => delay[since]))
    .flatMap((times) => [median(times), percentile(times, 0.99)].map(figure));
}

export async function benchmarkVerify({ users, ...timing }) {
  await using postgres = await startDurablePostgres();
  await using server = await startPostern(postgres, { users, members: SESSIONS });

  const { iss: issuer, aud: audience } = decodeJwt(server.sessions[0].accessToken);
  const serviceKey = await insertServiceKey(server.databaseUrl);
  const options = { issuer, audience, serviceKey, url: server.url };
  await measureCost(server, options, timing);

  progress('revocation delay');
  // Taken out of the list, so that the load uses only sessions that stay open.
  const signOutSome = () => measureDelays(server.url, options, server.sessions.splice(-SIGN_OUTS));
  const idle = await signOutSome();
  const [busy] = await Promise.all([
    signOutSome(),
    runLoad(server.url, server.work.whoAmI, (SIGN_OUTS * SPACING_MILLISECONDS) / 1000),
  ]);

  printTable(
    [
      `Revocation delay over ${SIGN_OUTS} sign-outs, ms`,
      'From the request, median',
      'p99',
      'From its answer, median',
      'p99',
    ],
    [
      ['Postern otherwise idle', ...idle],
      ['Postern under a full load of "who am I"', ...busy],
    ],
  );
}
