import { expect, it } from 'vitest';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import { HOUR, MINUTE } from '../../../../src/platform/clock.ts';
import { newVisitor, requestOf } from '../../../kit/areas/provider/authorize.js';
import { newClient, newDeviceClient } from '../../../kit/areas/provider/clients.js';
import { startDevice } from '../../../kit/areas/provider/device-flow.js';
import { postForm } from '../../../kit/areas/provider/token.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();

async function storedAfter(seconds) {
  postern.clock.advance(seconds);
  await cleanUp(postern.runtime);

  const rows = await postern.sql(
    "select purpose from challenges union select 'device-code' from device_codes order by 1",
  );
  return rows.map(({ purpose }) => purpose);
}

it('keeps nothing that a stranger stored for more than two hours', async () => {
  const [client, visitor] = [await newClient(postern, { authMethod: 'NONE' }), newVisitor(postern)];
  const large = { response_mode: 'form_post', state: 'a'.repeat(4096) };
  await visitor.next((await visitor.authorize(client, large)).token, { decision: 'DENY' });
  await postForm(postern, '/oauth/par', Object.fromEntries(requestOf(client, large)));
  await startDevice(postern, await newDeviceClient(postern));

  expect(await storedAfter(0)).toEqual([
    'authorization-request',
    'authorization-response',
    'device-code',
    'pushed-request',
  ]);
  expect(await storedAfter(2 * MINUTE)).toEqual(['authorization-request', 'device-code']);
  expect(await storedAfter(1.5 * HOUR)).toEqual(['authorization-request']);
  expect(await storedAfter(0.5 * HOUR)).toEqual([]);
});
