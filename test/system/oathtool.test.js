import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CONFIRM_FACTOR, ENROLL_TOTP, reachGate, VERIFY_MFA } from '../kit/areas/mfa.js';
import { newPerson } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern();

function oathtool(secret) {
  const now = `@${Math.floor(postern.clock.now().getTime() / 1000)}`;
  return execFileSync('oathtool', ['--totp', '--base32', '--now', now, secret], {
    encoding: 'utf8',
  });
}

test("oathtool's codes confirm a factor and pass the gate", async () => {
  const person = await newPerson(postern);
  const { secret, factor } = await person.get(ENROLL_TOTP, { input: {} });
  await person.get(CONFIRM_FACTOR, { input: { factorId: factor.id, code: oathtool(secret) } });

  postern.clock.advance(30);
  const { mfaToken } = await reachGate(postern.api, person.email);
  const next = await postern.api.get(VERIFY_MFA, { input: { mfaToken, code: oathtool(secret) } });
  expect(next.__typename).toBe('SignedIn');
});
