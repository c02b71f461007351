import { describe, expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { enrollTotp, reachGate, VERIFY_MFA } from '../../kit/areas/mfa.js';
import { newOrganization, SIGN_UP_INVITED } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import {
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESET,
  SIGN_UP,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const HOUR = 3600;
const postern = usePostern();

async function refusalOf(document, input) {
  const { code, reason } = (await postern.api.send(document, { input })).error;
  return [code, reason];
}

const kinds = {
  'a verification link': {
    lasts: 24 * HOUR,
    async issue(email = newEmail()) {
      await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
      return (await postern.mail.take(email, /Verify/)).token;
    },
    use: (token) => refusalOf(VERIFY_EMAIL, { token }),
  },
  'a reset link': {
    lasts: HOUR,
    async issue() {
      const { email } = await newPerson(postern);
      await postern.api.get(REQUEST_RESET, { input: { email } });
      return (await postern.mail.take(email, /Reset/)).token;
    },
    use: (token) => refusalOf(RESET, { token, newPassword: `${PASSWORD} again` }),
  },
  'a magic link': {
    lasts: HOUR / 4,
    issue: async () => (await magicLinkMail(postern, newEmail())).token,
    use: (token) => refusalOf(LINK_SIGN_IN, { token }),
  },
  'an MFA ticket': {
    lasts: 300,
    async issue() {
      const person = await newPerson(postern);
      await enrollTotp(postern, person);
      return (await reachGate(postern.api, person.email)).mfaToken;
    },
    use: (mfaToken) => refusalOf(VERIFY_MFA, { mfaToken, code: '123456' }),
  },
  'an invitation': {
    lasts: 7 * 24 * HOUR,
    issue: async () => (await (await newOrganization(postern)).invite()).token,
    use: (token) => refusalOf(SIGN_UP_INVITED, { token }),
  },
};

describe.each(Object.entries(kinds))('%s', (_, { lasts, issue, use }) => {
  it('is named as expired, also after a clean-up, and a wrong one is not', async () => {
    const token = await issue();
    postern.clock.advance(lasts + HOUR);
    await cleanUp(postern.runtime);

    expect(await use(token)).toEqual(['INVALID_TOKEN', 'EXPIRED']);
    expect(await use(`${token}x`)).toEqual(['INVALID_TOKEN', undefined]);
  });
});

it('does not call a used link expired', async () => {
  const { issue, use } = kinds['a magic link'];
  const token = await issue();
  await postern.api.get(LINK_SIGN_IN, { input: { token } });
  postern.clock.advance(HOUR);

  expect(await use(token)).toEqual(['INVALID_TOKEN', undefined]);
});
