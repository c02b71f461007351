import { formIn } from '../../../../kit/areas/provider/authorize.js';
import { because } from '../explanations.js';
import { SIGNED_OUT } from '../sides/set-up.js';
import { wait } from '../sides/side.js';

/** The button that signs out of everything, by its name on each server's page. */
const YES = { choice: 'all', logout: 'yes' };

/** Sends a new person to the logout endpoint. `change` may be a function of the side and the tokens. */
async function leave(side, change, asked) {
  const browser = await side.signedInBrowser();
  const tokens = await side.tokens({ browser, ...asked });
  const more = typeof change === 'function' ? change(side, tokens) : change;

  const usual = { id_token_hint: tokens.id_token, post_logout_redirect_uri: SIGNED_OUT };
  const response = await side.visit('end_session', { browser, ...usual, state: 's', ...more });
  return { browser: more?.browser ?? browser, tokens, response };
}

/** Goes on to where the browser comes to rest, and says yes if it is asked. */
async function confirm(side, { browser, response }) {
  const { action, fields } = formIn(response);
  const body = new URLSearchParams({ ...fields, ...YES });
  const next = action ? await browser.open(action, { method: 'POST', body }) : response;
  return next.location?.startsWith(side.issuer) ? browser.open(next.location) : next;
}

const first = (change) => async (side) => (await leave(side, change)).response;
const confirmed = (change) => async (side) => confirm(side, await leave(side, change));
const afterwards = (next) => async (side) => {
  const left = await leave(side);
  await confirm(side, left);
  return next(side, left);
};
const byId = (by) => (side) => ({ id_token_hint: undefined, client_id: side.idOf(by) });

export const logout = [
  ['with a hint', 'redirect', first(), because.hintIsEnough('200 page')],
  ['with a hint, confirmed', 'redirect', confirmed()],
  ['by POST, confirmed', 'redirect', confirmed({ method: 'POST' })],
  ['without state, confirmed', 'redirect', confirmed({ state: undefined })],
  ['without a URL, confirmed', '200 page', confirmed({ post_logout_redirect_uri: undefined })],
  ['with an expired hint, confirmed', 'redirect', confirmed(() => void wait(1000))],
  ['with client_id', '200 page', first(byId('web'))],
  ['with client_id, confirmed', 'redirect', confirmed(byId('web'))],
  [
    'signed out already',
    'redirect',
    confirmed((side) => ({ ...byId('web')(side), browser: side.newBrowser() })),
  ],
  ['no parameters', '200 page', (side) => side.visit('end_session', {})],
  [
    'a URL, and no client',
    '400 page',
    first({ id_token_hint: undefined }),
    because.logoutNeedsClient('200 page'),
  ],
  ['an unregistered URL', '400 page', first({ post_logout_redirect_uri: `${SIGNED_OUT}/more` })],
  [
    'a URL with an added query',
    '400 page',
    first({ post_logout_redirect_uri: `${SIGNED_OUT}?more=1` }),
  ],
  ['an unknown client', '400 page', first({ id_token_hint: undefined, client_id: 'unknown' })],
  ['the hint of another client', '400 page', first((side) => ({ client_id: side.idOf('other') }))],
  ['a hint that is no token', '400 page', first({ id_token_hint: 'other' })],
  [
    'a hint without its signature',
    '400 page',
    first((_, { id_token }) => ({ id_token_hint: id_token.replace(/[^.]+$/, '') })),
  ],
  [
    'an access token as the hint',
    '400 page',
    first((_, tokens) => ({ id_token_hint: tokens.access_token })),
  ],
  ['state twice', '400 page', first({ state: ['a', 'b'] })],
  [
    'a silent request afterwards',
    'redirect login_required',
    afterwards((side, { browser }) => side.authorize({ browser, prompt: 'none' })),
  ],
  [
    'a refresh afterwards',
    '400 invalid_grant',
    afterwards((side, { tokens }) => side.refresh(tokens)),
  ],
  [
    'userinfo afterwards',
    '401 invalid_token',
    afterwards((side, { tokens }) => side.userinfo(tokens.access_token)),
  ],
];
