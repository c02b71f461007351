import { FRONTEND, newPkce } from '../../../../kit/areas/oauth.js';
import { newRenewingKey } from '../../../../kit/peers/verifier.js';
import { PASSWORD, SIGN_IN } from '../../../../kit/people.js';
import { adminKeys, everyone, everyoneHere, keys, users } from '../callers.js';

const refreshToken = (w) => ({ refreshToken: w.target.refreshToken });

/** A client with the cookies of a sign-in on Postern's own page. */
async function onHostedPage({ api, postern, target }) {
  const page = api.with({ origin: postern.url, 'x-token-delivery': 'cookie' });
  const input = { email: target.email, password: PASSWORD };
  const { data, headers } = await page.send(SIGN_IN, { input });

  const cookies = headers.getSetCookie().map((line) => line.split(';')[0]);
  return page.with({
    cookie: cookies.join('; '),
    'x-csrf-token': data.signInWithPassword.csrfToken,
  });
}

/** Like `onHostedPage`, with a browser session. */
async function inSignedInBrowser(world) {
  const { headers } = await (await onHostedPage(world)).send(
    'mutation { keepBrowserSession { ok } }',
  );
  const [cookie] = headers.getSetCookie()[0].split(';');
  return world.api.with({ origin: world.postern.url, cookie });
}

const allForbidden = (callers) => Object.fromEntries(callers.map((name) => [name, 'FORBIDDEN']));
const forOwnPages = {
  allow: everyone,
  validCaller: inSignedInBrowser,
  except: allForbidden(everyone),
};

export default {
  sessions: { allow: users },
  currentSession: {
    allow: users,
    except: Object.fromEntries(['anonymous', ...keys, ...adminKeys].map((name) => [name, null])),
  },
  // It answers from the cookies alone, and no caller here has any.
  csrfToken: { allow: everyone, except: Object.fromEntries(everyone.map((name) => [name, null])) },
  refreshSession: {
    allow: everyoneHere,
    input: refreshToken,
    except: { otherDirectory: 'INVALID_TOKEN' },
  },
  // No caller here has cookies, so even the one that passes the rule finds no session.
  renewAccess: {
    allow: ['serviceKey'],
    validCaller: async (w) => (await onHostedPage(w)).as(await newRenewingKey(w.postern)),
    except: {
      ...Object.fromEntries(everyone.map((name) => [name, 'UNAUTHENTICATED'])),
      serviceKey: 'INVALID_TOKEN',
    },
  },
  // No caller here is Postern's own page, with cookies.
  handOverSession: {
    allow: users,
    validCaller: onHostedPage,
    input: () => ({ redirectUrl: FRONTEND, codeChallenge: newPkce().codeChallenge }),
    except: allForbidden(users),
  },
  keepBrowserSession: { allow: users, validCaller: onHostedPage, except: allForbidden(users) },
  browserSession: {
    ...forOwnPages,
    except: { ...forOwnPages.except, serviceKey: 'UNAUTHENTICATED' },
  },
  continueBrowserSession: forOwnPages,
  sharesBrowserSession: { allow: users },
  signOutOfBrowser: { allow: [...users, 'revoked'] },
  discardSession: { allow: everyone, input: refreshToken },
  revokeRefreshToken: { allow: everyone, input: refreshToken },
  signOut: { allow: [...users, 'anonymous', 'revoked'] },
  signOutEverywhere: { allow: users },
  signOutEverywhereElse: { allow: users },
  revokeSession: { allow: ['member'], input: (w) => ({ sessionId: w.member.claims.sid }) },
};
