import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { BATCH_SIZE } from '../../../src/core/bulk/bulk-kind.ts';
import { addCrowd, untilBatchesEnd } from '../../kit/areas/crowds.js';
import { DELETE_ORGANIZATION, newOrganization } from '../../kit/areas/organizations.js';
import { ME, signIn } from '../../kit/people.js';
import { untilBlocked } from './block-writes.js';
import { deploy, expectHealthy } from './deployment.js';
import { startPostgres } from './servers.js';

const CROWD = 6 * BATCH_SIZE;

it('finishes a deletion whose replicas were killed in the middle of a batch', {
  timeout: 400_000,
}, async () => {
  const postgres = await startPostgres();
  const deployment = await deploy(postgres, { POSTERN_DATABASE_TIMEOUT: '60' });
  const acme = await newOrganization(deployment);
  const member = await acme.addMember();
  await addCrowd(postgres, acme, CROWD);

  // A batch records its position last, so it waits here with all its work done and uncommitted.
  await postgres.sql(`
    create function halt() returns trigger language plpgsql
    as $$ begin perform pg_advisory_xact_lock(1); return new; end $$;
    create trigger halt before update on bulk_changes for each row execute function halt()`);
  const holder = new pg.Client(postgres.url).on('error', () => {});
  await holder.connect();
  onTestFinished(() => holder.end());
  await holder.query('select pg_advisory_lock(1)');

  await acme.get(acme.owner, DELETE_ORGANIZATION);
  await untilBlocked(postgres);
  await Promise.all(deployment.replicas.map((replica) => replica.stop('SIGKILL')));
  await Promise.all(deployment.replicas.map((replica) => replica.start()));

  expect((await member.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await signIn(deployment.api, member.email)).claims).toMatchObject({
    org: null,
    orgs: [],
  });

  await holder.query('select pg_advisory_unlock(1)');
  await untilBatchesEnd(postgres);

  const [left] = await postgres.sql(`select
    (select count(*) from memberships)::int as members,
    (select count(*) from sessions where organization_id is not null and revoked_at is null)::int as live,
    count(*)::int as events, count(distinct data->>'sessionId')::int as sessions
    from events where type = 'session.revoked'`);
  expect(left).toEqual({ members: 0, live: 0, events: CROWD + 1, sessions: CROWD + 1 });
  await expectHealthy(deployment);
});
