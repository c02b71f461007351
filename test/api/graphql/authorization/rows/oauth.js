import { onTestFinished } from 'vitest';
import {
  addProvider,
  LINK_IDENTITY,
  newPkce,
  providerInput,
  runFlow,
  START_LINK,
  visitProvider,
  vouchedFor,
} from '../../../../kit/areas/oauth.js';
import { startOpenIdServer } from '../../../../kit/peers/oauth/openid-server.js';
import { newEmail } from '../../../../kit/people.js';
import { backendReaders, everyoneHere, locals, superadmin, users } from '../callers.js';

async function addGoogle({ postern }) {
  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(() => google.stop());
  await addProvider(postern, google);
  return google;
}

const withGoogle = (makeInput) => async (w) => makeInput(w, await addGoogle(w));
const start = withGoogle(() => ({ provider: 'google', codeChallenge: newPkce().codeChallenge }));

async function beginLink({ member }, google) {
  const person = vouchedFor(newEmail());
  const { linkCode, codeVerifier } = await runFlow(
    member,
    START_LINK,
    { provider: 'google' },
    google,
    person,
  );
  return { linkCode, codeVerifier };
}

export default {
  'User.identities': {
    allow: ['member', ...backendReaders],
    parent: (w) => `user(id: "${w.member.id}")`,
    except: { otherDirectory: null },
  },
  identities: { allow: users },
  startOAuthSignIn: { allow: everyoneHere, input: start, except: { otherDirectory: 'NOT_FOUND' } },
  exchangeSignInCode: {
    allow: everyoneHere,
    input: withGoogle(async (w, google) => {
      const { code, codeVerifier } = await visitProvider(w.api, google, vouchedFor(newEmail()));
      return { code, codeVerifier };
    }),
    except: { otherDirectory: 'INVALID_TOKEN' },
  },
  startIdentityLink: { allow: locals, stepUp: true, input: start },
  linkIdentity: {
    allow: ['member'],
    input: withGoogle(beginLink),
    except: Object.fromEntries(
      users.filter((name) => name !== 'member').map((name) => [name, 'INVALID_TOKEN']),
    ),
  },
  unlinkIdentity: {
    allow: ['member'],
    stepUp: true,
    input: withGoogle(async (w, google) => {
      const { identity } = await w.member.get(LINK_IDENTITY, { input: await beginLink(w, google) });
      return { identityId: identity.id };
    }),
  },

  oauthProviders: { allow: superadmin },
  setOAuthProvider: {
    allow: superadmin,
    stepUp: true,
    input: withGoogle((_, google) => providerInput(google)),
  },
  removeOAuthProvider: {
    allow: superadmin,
    stepUp: true,
    input: withGoogle(() => ({ slug: 'google' })),
  },
};
