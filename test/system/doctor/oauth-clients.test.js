import { test } from 'vitest';
import { newClient, newResource } from '../../kit/areas/provider/clients.js';
import { usePostern } from '../../kit/postern.js';
import { doctor, expectCheck } from './run-doctor.js';

const postern = usePostern({
  POSTERN_PERMISSIONS: 'orders.write',
  POSTERN_ALLOWED_PRIVATE_HOSTS: 'wiki.internal',
});

test('warns of clients and resources that later changes have left behind', async () => {
  const check = async (settings) => (await doctor(postern, settings))['oauth-clients'];
  expectCheck(await check(), 'skipped');

  const { url } = await newResource(postern, { permissions: ['orders.write'] });
  await newClient(postern, { defaultResource: url, backchannelLogoutUrl: 'http://wiki.internal/' });
  expectCheck(await check(), 'ok', '1 client and 1 resource');

  const changed = await check({
    POSTERN_PERMISSIONS: 'notes.read',
    POSTERN_ALLOWED_PRIVATE_HOSTS: '',
  });
  expectCheck(changed, 'warning', /may not call wiki.internal/);
  expectCheck(changed, 'warning', /gets orders.write, which POSTERN_PERMISSIONS lacks/);
  expectCheck(changed, 'warning', /personal scope notes.read/);

  await postern.sql('delete from oauth_resources');
  expectCheck(await check(), 'warning', /--no-default-resource/);
});
