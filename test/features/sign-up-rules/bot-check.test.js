import { randomUUID } from 'node:crypto';
import { createClient } from '@postern/client';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newApplication } from '../../kit/areas/applications.js';
import {
  ENROLL_EMAIL,
  ENROLL_SMS,
  newPhone,
  SEND_MFA_CODE,
  SEND_STEP_UP_CODE,
} from '../../kit/areas/mfa.js';
import { INVITE, newOrganization, RESEND_INVITATION } from '../../kit/areas/organizations.js';
import { REQUEST_CODE, REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { startTurnstile } from '../../kit/peers/turnstile.js';
import {
  newEmail,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  REQUEST_RESET,
  RESEND_VERIFICATION,
  SIGN_UP,
  signIn,
} from '../../kit/people.js';
import { launchPostern, usePostern } from '../../kit/postern.js';

let turnstile;
const postern = usePostern(async () => {
  turnstile = await startTurnstile();
  return turnstile.settings;
});
afterAll(() => turnstile.stop());
beforeEach(() => postern.setPolicy({ botCheck: 'NONE' }));

const PROOF_OF_WORK = { botCheck: 'PROOF_OF_WORK', proofOfWorkRounds: 3 };
const encode = (answer) => btoa(JSON.stringify(answer));

async function solve(api = postern.api) {
  const { proofOfWork: challenge } = await api.get('{ botChallenge { proofOfWork } }');
  return { challenge, solution: await solveChallenge({ challenge, deriveKey }) };
}

/** Asks for a magic link with this answer, and gives the reason or code of a refusal. */
async function tryAnswer(answer, email = newEmail()) {
  const api = postern.api.with({ 'x-bot-check': answer });
  const { error } = await api.send(REQUEST_LINK, { input: { email } });
  return error?.reason ?? error?.code ?? 'passed';
}

function newClient(options) {
  const client = createClient({ url: `${postern.url}/graphql`, ...options });
  onTestFinished(client.close);
  return client;
}

describe('a proof of work', () => {
  test('comes before everything that signs up, mails or texts, and not before signing in', async () => {
    const acme = await newOrganization(postern);
    const { owner, id: organizationId } = acme;
    const { id: invitationId } = await acme.invite();
    await postern.setPolicy(PROOF_OF_WORK);

    const email = newEmail();
    const requests = [
      [postern.api, SIGN_UP, { email, password: PASSWORD }],
      [postern.api, RESEND_VERIFICATION, { email }],
      [postern.api, REQUEST_RESET, { email: owner.email }],
      [postern.api, REQUEST_LINK, { email }],
      [postern.api, REQUEST_CODE, { email }],
      [postern.api, SEND_MFA_CODE, { mfaToken: 'any', factorId: randomUUID() }],
      [owner, REQUEST_EMAIL_CHANGE, { email }],
      [owner, ENROLL_SMS, { phone: newPhone() }],
      [owner, ENROLL_EMAIL, {}],
      [owner, SEND_STEP_UP_CODE, {}],
      [owner, INVITE, { organizationId, email, roleSlugs: ['member'] }],
      [owner, RESEND_INVITATION, { organizationId, invitationId }],
    ];

    for (const [caller, document, input] of requests) {
      const { error } = await caller.send(document, { input });
      expect(error, document).toMatchObject({ code: 'FORBIDDEN', reason: 'BOT_CHECK_REQUIRED' });
    }
    expect(await postern.mail.all(email)).toEqual([]);
    expect((await signIn(postern.api, owner.email)).id).toBe(owner.id);
  });

  test('passes once, also when it is sent many times at once or serves two mutations', async () => {
    await postern.setPolicy(PROOF_OF_WORK);
    const answer = encode(await solve());

    const outcomes = await Promise.all(Array.from({ length: 10 }, () => tryAnswer(answer)));
    expect(outcomes.sort()).toEqual([...Array(9).fill('BOT_CHECK_FAILED'), 'passed']);

    const [first, second] = [newEmail(), newEmail()];
    const { error } = await postern.api.with({ 'x-bot-check': encode(await solve()) }).send(
      `mutation {
        a: requestMagicLink(input: { email: "${first}" }) { ok }
        b: requestMagicLink(input: { email: "${second}" }) { ok }
      }`,
    );
    expect(error.reason).toBe('BOT_CHECK_FAILED');
    expect(await postern.mail.all(first)).toHaveLength(1);
    expect(await postern.mail.all(second)).toEqual([]);
  });

  test('fails when it is wrong, altered, malformed, late, or of another application', async () => {
    await postern.setPolicy(PROOF_OF_WORK);
    const other = await newApplication(postern, { policy: PROOF_OF_WORK });
    const { challenge, solution } = await solve();
    const parameters = { ...challenge.parameters, nonce: '00'.repeat(16) };

    const wrong = [
      encode({ challenge, solution: { ...solution, derivedKey: '00'.repeat(32) } }),
      encode({ challenge: { ...challenge, parameters }, solution }),
      encode({ challenge }),
      encode(await solve(other.api)),
      'not an answer',
      'x'.repeat(3000),
    ];
    for (const answer of wrong) expect(await tryAnswer(answer)).toBe('BOT_CHECK_FAILED');

    postern.clock.advance(301);
    expect(await tryAnswer(encode({ challenge, solution }))).toBe('BOT_CHECK_FAILED');
    expect(await tryAnswer(encode(await solve()))).toBe('passed');
  });

  test('is not asked of an API key that invites, but is where the key has no part', async () => {
    const acme = await newOrganization(postern);
    const key = await newApiKey(acme, {
      scopes: ['members.invite', 'members.read', 'org.read', 'roles.read'],
    });
    await postern.setPolicy(PROOF_OF_WORK);

    const { error, data } = await acme.send(key, INVITE, {
      email: newEmail(),
      roleSlugs: ['member'],
    });
    expect(error).toBeUndefined();

    const both = await key.send(`mutation {
      revokeInvitation(input: { organizationId: "${acme.id}", invitationId: "${data.inviteMember.invitation.id}" }) { ok }
      requestMagicLink(input: { email: "${newEmail()}" }) { ok }
    }`);
    expect(both.error.reason).toBe('BOT_CHECK_REQUIRED');
  });

  test('is answered by the client, signed in or not, under one Idempotency-Key', async () => {
    const acme = await newOrganization(postern);
    await postern.setPolicy(PROOF_OF_WORK);
    const { api } = newClient();
    const [email, newAddress] = [newEmail(), newEmail()];

    const options = { idempotencyKey: randomUUID() };
    await api.signUp({ email, password: PASSWORD }, options);
    await api.signUp({ email, password: PASSWORD }, options);
    expect(await postern.mail.all(email)).toHaveLength(1);

    await api.signInWithPassword({ email: acme.owner.email, password: PASSWORD });
    await api.requestEmailChange({ email: newAddress });
    expect(await postern.mail.all(newAddress)).toHaveLength(1);
  });

  test('is tried once by a client whose gateway drops the header', async () => {
    await postern.setPolicy(PROOF_OF_WORK);
    const { api } = newClient({
      fetch(input, init) {
        const request = new Request(input, init);
        request.headers.delete('x-bot-check');
        return fetch(request);
      },
    });

    await expect(api.requestMagicLink({ email: newEmail() })).rejects.toMatchObject({
      reason: 'BOT_CHECK_REQUIRED',
    });
  });
});

describe('Turnstile', () => {
  beforeEach(() => postern.setPolicy({ botCheck: 'TURNSTILE' }));

  test('passes a token once, and is told the secret and the address', async () => {
    const response = turnstile.newToken();
    expect(await tryAnswer(response)).toBe('passed');
    expect(await tryAnswer(response)).toBe('BOT_CHECK_FAILED');

    expect(turnstile.asked.at(-1)).toEqual({
      path: '/turnstile/v0/siteverify',
      secret: turnstile.secret,
      response,
      remoteip: expect.stringMatching(/127\.0\.0\.1|::1/),
    });
  });

  test('lets nobody pass while it is down or refuses the secret, and the log says why', async () => {
    const { secret } = turnstile;
    onTestFinished(() => void Object.assign(turnstile, { secret, isDown: false }));

    turnstile.secret = 'another';
    expect(await tryAnswer(turnstile.newToken())).toBe('UNAVAILABLE');
    turnstile.isDown = true;
    expect(await tryAnswer(turnstile.newToken())).toBe('UNAVAILABLE');

    expect(postern.logLines.join()).toContain('invalid-input-secret');
    expect(postern.logLines.join()).not.toContain(secret);
  });

  test('is answered by a client that is given onTurnstile', async () => {
    const asked = [];
    const onTurnstile = async (request) => asked.push(request) && turnstile.newToken();
    const email = newEmail();

    await newClient({ onTurnstile }).api.requestEmailCode({ email });
    expect(asked).toEqual([{ siteKey: 'turnstile-site' }]);
    expect(await postern.mail.all(email)).toHaveLength(1);
  });

  test('cannot be turned on at a server that has no keys', async () => {
    const bare = await launchPostern();
    onTestFinished(bare.close);

    await expect(newApplication(bare, { policy: { botCheck: 'TURNSTILE' } })).rejects.toThrow(
      /TURNSTILE_SITE_KEY/,
    );
  });
});
