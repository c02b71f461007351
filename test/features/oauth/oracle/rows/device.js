import { because } from '../explanations.js';
import { FILES, NOTES } from '../sides/set-up.js';
import { bodyOf, wait } from '../sides/side.js';

const start = (more) => (side) => side.startDevice(more);

/** Starts a flow, and polls after the `steps`. */
const poll = (steps, more, asked) => async (side) => {
  const codes = bodyOf(await side.startDevice(asked));
  for (const step of steps) await step(side, codes);
  return side.poll(codes, more);
};
const approve = (side, codes) => side.answerDevice(codes, true);
const deny = (side, codes) => side.answerDevice(codes, false);
const pollOnce = (side, codes) => side.poll(codes);
const approveAsTyped = (side, codes) =>
  approve(side, { ...codes, user_code: codes.user_code.toLowerCase().replace('-', ' ') });

export const deviceFlow = [
  ['a good request', '200', start(), because.slowDown('+interval')],
  ['an unknown client', '401 invalid_client', start({ client_id: 'unknown' })],
  [
    'a confidential client without its secret',
    '401 invalid_client',
    (side) => side.startDevice({ client_id: side.idOf('web') }),
  ],
  [
    'a client without this grant',
    '400 unauthorized_client',
    start({ by: 'codeOnly' }),
    because.unauthorizedClient('400 invalid_request'),
  ],
  ['an unknown resource', '400 invalid_target', start({ resource: `${NOTES}/other` })],
  ['scope twice', '400 invalid_request', start({ scope: ['openid', 'email'] })],

  ['a poll before the answer', '400 authorization_pending', poll([])],
  ['a second poll in time', '400 authorization_pending', poll([pollOnce, () => wait(5)])],
  [
    'a second poll at once',
    '400 slow_down',
    poll([pollOnce]),
    because.slowDown('400 authorization_pending'),
  ],
  ['a poll after approval', '200', poll([approve])],
  ['a poll by a confidential client', '200', poll([approve], { by: 'web' }, { by: 'web' })],
  ['a user code as people type it', '200', poll([approveAsTyped])],
  ['a poll after denial', '400 access_denied', poll([deny])],
  ['a poll after expiry', '400 expired_token', poll([() => wait(905)])],
  ['a poll after the tokens', '400 invalid_grant', poll([approve, pollOnce])],
  ['a poll by another client', '400 invalid_grant', poll([approve], { by: 'web' })],
  [
    'a poll for another resource',
    '400 invalid_target',
    poll([approve], { resource: FILES }, { scope: 'notes.read', resource: NOTES }),
  ],
  ['a poll with an unknown code', '400 invalid_grant', poll([], { device_code: 'unknown' })],
  ['a poll without a code', '400 invalid_request', poll([], { device_code: undefined })],
];
