import { expect, it } from 'vitest';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { repeat, times } from '../../../kit/areas/provider/repeat.js';
import { backChannel, outcome } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const LIMITED = '429 temporarily_unavailable';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
  POSTERN_BUDGETS: 'clientRefusal=3/600,publicClient=6/600,confidentialClient=12/600,refresh=2/600',
});

const from = (host, client) =>
  backChannel(postern, client, { 'x-forwarded-for': `192.0.2.${host}` });

const outcomesOf = async (count, send) => (await repeat(count, send)).map(outcome);

it('limits wrong secrets, and still takes the right one from the same address', async () => {
  const client = await newClient(postern, { grantTypes: ['CLIENT_CREDENTIALS'] });
  const mistaken = from(1, { ...client, secret: 'wrong' });

  expect(await outcomesOf(15, mistaken.machine)).toEqual([
    ...times(3, '401 invalid_client'),
    ...times(12, LIMITED),
  ]);
  expect(outcome(await from(1, client).machine())).toBe('200');
});

it('limits a confidential client, says when to return, and records it', async () => {
  const client = await newClient(postern, { grantTypes: ['CLIENT_CREDENTIALS'] });
  expect(await outcomesOf(12, from(2, client).machine)).toEqual(times(12, '200'));

  const answer = await from(3, client).machine();
  expect(outcome(answer)).toBe(LIMITED);
  expect(Number(answer.headers.get('retry-after'))).toBeGreaterThan(0);
  expect(
    await postern.sql('select from events where data @> $1', [
      { clientId: client.id, cause: 'rate_limited' },
    ]),
  ).toHaveLength(1);
});

it("does not count a server's refreshes or dead tokens against its address", async () => {
  const client = await newClient(postern);
  const server = from(4, client);
  let { refreshToken } = await newGrant(postern, await newPerson(postern), client);

  async function refresh() {
    const answer = await server.refresh(refreshToken);
    refreshToken = answer.body.refresh_token;
    return answer;
  }
  expect(await outcomesOf(5, () => server.refresh('stale'))).toEqual(times(5, '400 invalid_grant'));
  expect(await outcomesOf(5, refresh)).toEqual(times(5, '200'));
});

it('keeps a public client working at an address that floods it with bad tokens', async () => {
  const client = await newClient(postern, { authMethod: 'NONE' });
  const { refreshToken } = await newGrant(postern, await newPerson(postern), client);
  const office = from(5, client);

  expect(await outcomesOf(15, () => office.refresh('made-up'))).toEqual([
    ...times(3, '400 invalid_grant'),
    ...times(12, LIMITED),
  ]);
  expect(outcome(await office.refresh(refreshToken))).toBe('200');
});

it('limits a public client at one address, and not at another', async () => {
  const client = await newClient(postern, { authMethod: 'NONE' });

  expect(await outcomesOf(7, () => from(6, client).revoke('a'))).toEqual([
    ...times(6, '200'),
    LIMITED,
  ]);
  expect(outcome(await from(7, client).revoke('a'))).toBe('200');
});
