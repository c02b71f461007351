// What the deletion of a large organization does to an outsider's sign-in, while 12 of its members
// sign in. The load is measured before the deletion, and from its start until its last batch.
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { Client } from 'undici';
import { startDurablePostgres } from './kit/database.js';
import { median, percentile, send } from './kit/load.js';
import { emailOf, PASSWORD, SESSIONS } from './kit/people.js';
import { figure, printRatios, printTable, progress } from './kit/report.js';
import { startPostern } from './postern/start.js';
import { graphql } from './postern/work.js';

const MEMBERS = 50_000;
const SIGNING_IN = 12;
const WARM_UP_SECONDS = 3;
const QUIET_SECONDS = 10;

const SIGN_IN = `mutation ($input: SignInWithPasswordInput!) {
  signInWithPassword(input: $input) { ... on SignedIn { accessToken } }
}`;
const DELETE = `mutation ($input: OrganizationInput!) {
  deleteOrganization(input: $input) { accessToken }
}`;

/** Gives the answer's access token, which is missing after an error, and the time that it took. */
async function timed(client, request) {
  const sent = performance.now();
  const { text } = await send(client, request);
  const [answer] = Object.values(JSON.parse(text).data ?? {});
  return { token: answer?.accessToken, milliseconds: performance.now() - sent };
}

const signIn = (client, person) =>
  timed(client, graphql(SIGN_IN, { input: { email: emailOf(person), password: PASSWORD } }));

/** Signs the outsider and the members in, again and again, for as long as `work` takes. */
async function signInDuring(url, work) {
  let working = true;
  let errors = 0;

  async function keepSigningIn(person) {
    const client = new Client(url);
    const times = [];

    while (working) {
      const { token, milliseconds } = await signIn(client, person);
      if (!token) errors += 1;
      times.push(milliseconds);
    }
    await client.close();
    return times;
  }

  // The members are spread out, so that the batches reach them at different times.
  const members = Array.from({ length: SIGNING_IN }, (_, n) => SESSIONS + n * 4000);
  const loads = Promise.all([MEMBERS, ...members].map(keepSigningIn));
  const result = await work().finally(() => {
    working = false;
  });

  const [outsider, ...insiders] = await loads;
  return { outsider, members: insiders.flat(), errors, result };
}

async function deleteOrganization({ url, organizationId }, database) {
  const client = new Client(url);
  const { token } = await signIn(client, 0);

  const started = performance.now();
  const answer = await timed(client, graphql(DELETE, { input: { organizationId } }, token));
  await client.close();
  if (!answer.token) throw new Error('The organization was not deleted.');

  while ((await database.query('select from bulk_changes')).rowCount > 0) await setTimeout(250);
  const { rowCount } = await database.query(
    `select from memberships union all
     select from sessions where organization_id is not null and revoked_at is null`,
  );
  if (rowCount > 0) throw new Error(`${rowCount} memberships and sessions were left.`);

  return { answered: answer.milliseconds, finished: performance.now() - started };
}

export async function benchmarkBulk() {
  progress(`Seeding ${figure(MEMBERS)} members, each with a session`);
  await using postgres = await startDurablePostgres();
  const size = { users: MEMBERS + 1, members: MEMBERS, liveSessions: MEMBERS };
  await using postern = await startPostern(postgres, size);

  await using opened = new AsyncDisposableStack();
  const database = opened.adopt(new pg.Client(postern.databaseUrl), (client) => client.end());
  await database.connect();

  progress('Signing in, without and then during the deletion');
  await signInDuring(postern.url, () => setTimeout(WARM_UP_SECONDS * 1000));
  const without = await signInDuring(postern.url, () => setTimeout(QUIET_SECONDS * 1000));
  const during = await signInDuring(postern.url, () => deleteOrganization(postern, database));

  const row = (name, whose, summarize) => [
    name,
    summarize(during[whose]),
    summarize(without[whose]),
  ];
  const slowest = (times) => percentile(times, 1);
  printRatios(
    ['Sign-in, in ms', 'During the deletion', 'Without it'],
    [
      row('An outsider, median', 'outsider', median),
      row('An outsider, slowest', 'outsider', slowest),
      row('Its members, median', 'members', median),
      row('Its members, slowest', 'members', slowest),
    ],
  );
  printTable(
    ['The deletion', 'Figure'],
    [
      ['Errors during it', during.errors],
      ['Errors without it', without.errors],
      ['Until it is answered, in ms', figure(during.result.answered)],
      ['Until its last batch, in seconds', figure(during.result.finished / 1000)],
    ],
  );
}
