import { expect, test } from 'vitest';
import { hookSettings, useHooks } from '../../kit/areas/hooks.js';
import { newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { doctor, expectCheck } from './run-doctor.js';

const postern = usePostern(hookSettings);
const addHook = useHooks(postern);

test('warns of a hook that has failed lately, without calling it', async () => {
  const { email } = await newPerson(postern);
  const hook = await addHook('BEFORE_SIGN_IN', () => [502], { onFailure: 'OPEN' });
  await signIn(postern.api, email);

  expectCheck(
    (await doctor(postern)).hooks,
    'warning',
    /before-sign-in .*HTTP 502.*went on without/,
  );
  expect(hook.calls).toHaveLength(1);

  await postern.sql("update events set created_at = created_at - interval '31 minutes'");
  expectCheck((await doctor(postern)).hooks, 'ok');
});
