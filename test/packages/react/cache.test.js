import { expect, onTestFinished, test } from 'vitest';
import { liveKey, reloadAll } from '../../../packages/react/src/data/cache.ts';
import { connect } from '../../../packages/react/src/provider/connection.ts';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

async function signedInConnection() {
  const { email } = await newPerson(postern);
  const connection = connect({ url: `${postern.url}/graphql` });
  onTestFinished(() => connection.queries.clear());

  await connection.client.api.signInWithPassword({ email, password: PASSWORD });
  return connection;
}

test('signing out leaves nothing of the user in memory', async () => {
  const { client, queries } = await signedInConnection();
  const queryKey = liveKey(client.session, ['me']);
  await queries.fetchQuery({ queryKey, queryFn: () => client.api.me() });

  await client.signOut();
  expect(queries.getQueryCache().getAll()).toEqual([]);
});

test('an answer that was on its way during a change is not kept', async () => {
  const { client, queries } = await signedInConnection();
  const queryKey = liveKey(client.session, ['me']);
  const before = await client.api.me();
  const late = Promise.withResolvers();
  const loading = queries.prefetchQuery({ queryKey, queryFn: () => late.promise });

  await client.api.updateProfile({ displayName: 'Dana' });
  await reloadAll(queries);
  late.resolve(before);
  await loading;

  const me = await queries.fetchQuery({ queryKey, queryFn: () => client.api.me() });
  expect(me.displayName).toBe('Dana');
});

test('two renders on a server share nothing', async () => {
  const first = await signedInConnection();
  const second = connect({ url: `${postern.url}/graphql` });

  expect(second.queries).not.toBe(first.queries);
  expect(await second.client.loadSession()).toBeNull();
});
