// Sends every row to Postern and to oidc-provider. A row is its name, Postern's outcome, and the
// request. If oidc-provider answers otherwise, a fourth entry says how, and why that is right.
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { usePostern } from '../../../kit/postern.js';
import { differenceBetween, normalize } from './normalize.js';
import { authorization } from './rows/authorization.js';
import { clientAuthentication } from './rows/client-authentication.js';
import { deviceFlow } from './rows/device.js';
import { discovery, otherOrigins } from './rows/discovery.js';
import { logout } from './rows/logout.js';
import { pushedRequests } from './rows/pushed-requests.js';
import { registration } from './rows/registration.js';
import { authorizationCode, clientCredentials, refreshToken, tokenEndpoint } from './rows/token.js';
import { introspection, revocation, userinfo } from './rows/using-tokens.js';
import { startOracle } from './sides/oidc-provider.js';
import { setUpPostern } from './sides/postern.js';
import { sideOf } from './sides/side.js';

const table = {
  discovery,
  otherOrigins,
  authorization,
  pushedRequests,
  clientAuthentication,
  tokenEndpoint,
  authorizationCode,
  refreshToken,
  clientCredentials,
  deviceFlow,
  userinfo,
  introspection,
  revocation,
  logout,
  registration,
};

const postern = usePostern();
let oracle, sides;

beforeAll(async () => {
  // oidc-provider takes no clock, so Date itself stands still until a row calls `wait`.
  vi.useFakeTimers({ toFake: ['Date'] });
  oracle = await startOracle();
  sides = { ours: await sideOf(await setUpPostern(postern)), theirs: await sideOf(oracle) };
});

afterAll(async () => {
  vi.useRealTimers();
  await oracle?.stop();
});

describe.each(Object.entries(table))('%s', (_, rows) => {
  it.each(rows)('%s: %s', async (_name, outcome, send, explained) => {
    const ours = normalize(await send(sides.ours), sides.ours.issuer);
    const theirs = normalize(await send(sides.theirs), sides.theirs.issuer);

    expect(ours.outcome).toBe(outcome);
    expect(differenceBetween(ours, theirs), explained?.reason).toBe(explained?.difference);
  });
});
