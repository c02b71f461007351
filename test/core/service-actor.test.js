import { expect, test } from 'vitest';
import { newServiceKey } from '../kit/peers/verifier.js';
import { usePostern } from '../kit/postern.js';

const FEED = '{ revocations { hasMore } }';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=1000/3600,serviceKey=2/3600,anonymousKey=2/3600',
});

test('each service key has a budget of its own, which only the feed spends', async () => {
  const first = postern.api.as(await newServiceKey(postern));
  const second = postern.api.as(await newServiceKey(postern));

  await first.get(FEED);
  expect((await first.send('{ currentSession { id } }')).code).toBe('UNAUTHENTICATED');
  await first.get(FEED);

  expect((await first.send(FEED)).code).toBe('RATE_LIMITED');
  expect(await second.get(FEED)).toEqual({ hasMore: false });
});

test('in one document, a service key gets the feed and public fields, and no other', async () => {
  const service = postern.api.as(await newServiceKey(postern));

  const { data, errors } = await service.send(
    '{ revocations { hasMore } signInOptions { __typename } me { id } }',
  );

  expect(data).toEqual({
    revocations: { hasMore: false },
    signInOptions: { __typename: 'SignInOptions' },
    me: null,
  });
  expect(errors).toMatchObject([{ path: ['me'], extensions: { code: 'UNAUTHENTICATED' } }]);
});

test('a service key in the access cookie does not open the feed', async () => {
  const browser = postern.api.with({ cookie: `postern_access=${await newServiceKey(postern)}` });

  expect((await browser.send(FEED)).code).toBe('UNAUTHENTICATED');
});

test('a service key does not lift the limit on the Idempotency-Keys of anonymous callers', async () => {
  const service = postern.api.as(await newServiceKey(postern));
  const document =
    'mutation { revokeRefreshToken(input: { refreshToken: "x" }) { ok } signOut { ok } }';

  const codes = [];
  for (const key of ['first', 'second', 'third']) {
    codes.push((await service.with({ 'idempotency-key': key }).send(document)).code);
  }

  expect(codes).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED', 'RATE_LIMITED']);
});
