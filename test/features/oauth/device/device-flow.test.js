import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { describe, expect, it } from 'vitest';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import { newApplication } from '../../../kit/areas/applications.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { CONTINUE_AUTHORIZATION, newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newClient, newDeviceClient, newResource } from '../../../kit/areas/provider/clients.js';
import { askForCodes, startDevice } from '../../../kit/areas/provider/device-flow.js';
import { backChannel, outcome, peerOf } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });

const DESCRIBE = `query ($token: String!) {
  authorizationRequest(token: $token) { destination { host } device { userCode ip } }
}`;

function enter(user_code, server = postern, visitor = newVisitor(server)) {
  const body = new URLSearchParams({ user_code });
  return visitor.open(`${server.url}/device`, { method: 'POST', body });
}

async function signedInVisitor(person) {
  return newVisitor(postern).signIn(person ?? (await newPerson(postern)));
}

async function approve(visitor, { user_code }) {
  await visitor.approve((await enter(user_code)).token);
}

describe('the device flow', () => {
  it('gives openid-client tokens that it can refresh, also after the browser has signed out', async () => {
    const [client, person] = [await newDeviceClient(postern), await newPerson(postern)];
    const peer = await peerOf(postern, client);

    const asked = { scope: 'openid email', nonce: 'once' };
    const started = await oidc.initiateDeviceAuthorization(peer, asked);
    expect(started).toMatchObject({
      user_code: expect.stringMatching(/^[B-Z]{4}-[B-Z]{4}$/),
      verification_uri: `${postern.url}/device`,
      verification_uri_complete: `${postern.url}/device?user_code=${started.user_code}`,
      expires_in: 900,
      interval: 5,
    });

    const visitor = await signedInVisitor(person);
    await approve(visitor, started);
    const tokens = await oidc.pollDeviceAuthorizationGrant(peer, { ...started, interval: 0 });
    expect(tokens.claims()).toMatchObject({ sub: person.id, email: person.email, nonce: 'once' });

    await visitor.get('mutation { signOutOfBrowser { ok } }');
    expect((await oidc.refreshTokenGrant(peer, tokens.refresh_token)).scope).toBe('openid email');
    expect((await postern.events(person.id)).map(({ type }) => type)).toContain(
      'device_flow.approved',
    );
  });

  it.each([false, true])(
    'asks every time, and shows the code (third party: %s)',
    async (thirdParty) => {
      const client = await newDeviceClient(postern, { thirdParty });
      const visitor = await signedInVisitor();
      await approve(visitor, await startDevice(postern, client));

      const device = await startDevice(postern, client);
      const { token } = await enter(device.user_code);
      expect(await visitor.get(DESCRIBE, { token })).toEqual({
        destination: null,
        device: { userCode: device.user_code, ip: expect.stringMatching(/127\.0\.0\.1|::1/) },
      });
      expect((await visitor.next(token)).__typename).toBe('ConsentNeeded');
      expect(outcome(await device.poll())).toBe('400 authorization_pending');
    },
  );

  it('gives a third party only what the person has, in the organization that it names', async () => {
    const [acme, resource] = [await newOrganization(postern), await newResource(postern)];
    const client = await newDeviceClient(postern, { thirdParty: true });
    const device = await startDevice(postern, client, {
      resource: resource.url,
      scope: 'members.read members.invite',
      organization: acme.slug,
    });
    await approve(await signedInVisitor(await acme.addMember()), device);

    expect(outcome(await device.poll({ resource: 'https://else.example/' }))).toBe(
      '400 invalid_target',
    );
    expect(decodeJwt((await device.poll()).body.access_token)).toMatchObject({
      aud: resource.url,
      org: acme.id,
      scope: 'members.read',
    });
  });

  it("leads to the client's own application, in the language that it asks for", async () => {
    const { id: applicationId } = await newApplication(postern);
    const client = await newDeviceClient(postern, { applicationId });
    const device = await startDevice(postern, client, {
      ui_locales: 'de',
      login_hint: 'a@b.example',
    });

    const page = await newVisitor(postern).open(device.verification_uri_complete);
    expect(page.text).toContain('Gerät verbinden');
    expect(page.text).toContain(`value="${device.user_code}"`);

    const { searchParams } = new URL((await enter(device.user_code)).location);
    expect(Object.fromEntries(searchParams)).toMatchObject({
      applicationId,
      locale: 'de',
      loginHint: 'a@b.example',
    });
  });

  it('tells a device that polls too often to slow down, by five seconds each time', async () => {
    const { poll } = await startDevice(postern, await newDeviceClient(postern));
    const pollAfter = (seconds) => {
      postern.clock.advance(seconds);
      return poll();
    };

    expect(outcome(await pollAfter(0))).toBe('400 authorization_pending');
    expect(outcome(await pollAfter(5))).toBe('400 authorization_pending');

    // The clock also runs by itself, so the last poll is put in the future.
    await postern.sql("update device_codes set polled_at = polled_at + interval '1 minute'");
    expect((await pollAfter(0)).body).toEqual({
      error: 'slow_down',
      error_description: 'Wait 10 seconds between two polls.',
    });
    expect(outcome(await pollAfter(10))).toBe('400 authorization_pending');
  });

  it('says access_denied once the person has declined, signed in or not', async () => {
    const device = await startDevice(postern, await newDeviceClient(postern));
    const { token } = await enter(device.user_code);

    const step = await newVisitor(postern).next(token, { decision: 'DENY' });
    expect(step.__typename).toBe('DeviceAnswered');
    expect(outcome(await device.poll())).toBe('400 access_denied');
    expect((await enter(device.user_code)).text).toContain('answered already');
  });

  it('ends after 15 minutes, but keeps an answer of the last moment for the next poll', async () => {
    const client = await newDeviceClient(postern);
    const [late, never] = [await startDevice(postern, client), await startDevice(postern, client)];
    const { token } = await enter(never.user_code);

    postern.clock.advance(840);
    const visitor = await signedInVisitor();
    await approve(visitor, late);
    postern.clock.advance(61);

    expect(outcome(await late.poll())).toBe('200');
    expect(outcome(await never.poll())).toBe('400 expired_token');
    expect((await enter(never.user_code)).text).toContain('has expired');
    expect((await visitor.send(DESCRIBE, { token })).error).toMatchObject({ reason: 'EXPIRED' });

    postern.clock.advance(86_400);
    await cleanUp(postern.runtime);
    expect(outcome(await never.poll())).toBe('400 invalid_grant');
  });

  it('gives tokens once, to twenty polls at two replicas, and those stay good', async () => {
    const [client, replica] = [await newDeviceClient(postern), await postern.replica()];
    const device = await startDevice(postern, client);
    await approve(await signedInVisitor(), device);

    const answers = await Promise.all(
      Array.from({ length: 20 }, (_, index) => device.poll({}, index % 2 ? replica : postern)),
    );
    expect(answers.map(outcome).sort()).toEqual(['200', ...Array(19).fill('400 invalid_grant')]);

    const { refresh_token } = answers.find(({ status }) => status === 200).body;
    expect(outcome(await backChannel(postern, client).refresh(refresh_token))).toBe('200');
  });

  it('takes one answer when several people enter the same code', async () => {
    const client = await newDeviceClient(postern);
    const device = await startDevice(postern, client);

    const approvals = [];
    for (let count = 0; count < 4; count++) {
      const person = await newPerson(postern);
      const visitor = await signedInVisitor(person);
      const { token } = await enter(device.user_code);
      const input = { token, decision: 'APPROVE', userId: person.id };
      approvals.push(
        async () => (await visitor.send(CONTINUE_AUTHORIZATION, { input })).code ?? person.id,
      );
    }

    const results = await Promise.all(approvals.map((send) => send()));
    const { sub } = decodeJwt((await device.poll()).body.access_token);
    expect(results.filter((result) => result !== 'INVALID_TOKEN')).toEqual([sub]);
    expect(
      await postern.sql('select id from sessions where client_id = $1', [client.id]),
    ).toHaveLength(1);
  });

  it('gives nothing to another client, or once the person has signed out everywhere', async () => {
    const [client, other] = [await newDeviceClient(postern), await newDeviceClient(postern)];
    const [device, person] = [await startDevice(postern, client), await newPerson(postern)];
    await approve(await signedInVisitor(person), device);

    expect(outcome(await device.poll({ client_id: other.publicId }))).toBe('400 invalid_grant');
    expect(outcome(await device.poll({ device_code: device.user_code }))).toBe('400 invalid_grant');
    expect(outcome(await device.poll({ device_code: undefined }))).toBe('400 invalid_request');

    await person.get('mutation { signOutEverywhere { ok } }');
    expect(outcome(await device.poll())).toBe('400 invalid_grant');
  });

  it('refuses bad requests with the error that the specification names', async () => {
    const client = await newDeviceClient(postern);
    const [web, confidential] = [
      await newClient(postern, { authMethod: 'NONE' }),
      await newDeviceClient(postern, { authMethod: 'SECRET' }),
    ];

    for (const [asker, form, expected] of [
      [{ publicId: 'nobody' }, {}, '401 invalid_client'],
      [confidential, {}, '401 invalid_client'],
      [confidential, { client_secret: confidential.secret }, '200'],
      [web, {}, '400 unauthorized_client'],
      [client, { scope: 'unheard.of' }, '400 invalid_scope'],
      [client, { scope: ['openid', 'email'] }, '400 invalid_request'],
      [client, { scope: 'open\0id' }, '400 invalid_request'],
      [client, { resource: 'https://else.example/' }, '400 invalid_target'],
      [client, { max_age: 'soon' }, '400 invalid_request'],
      [client, { nonce: 'n'.repeat(600) }, '400 invalid_request'],
      [client, { scope: 's'.repeat(100_000) }, '413 invalid_request'],
    ]) {
      expect(outcome(await askForCodes(postern, asker, form)), Object.keys(form)[0]).toBe(expected);
    }
  });
});

describe('the page /device', () => {
  it('takes a code as people type it', async () => {
    const { user_code: code } = await startDevice(postern, await newDeviceClient(postern));
    const fullWidth = code.replace(/./g, (one) => String.fromCharCode(one.charCodeAt(0) + 0xfee0));

    for (const typed of [
      code.toLowerCase(),
      code.replace('-', ''),
      ` ${code.replace('-', ' ')}\n`,
      code.replace('-', ' – '),
      [...code].join(' '),
      fullWidth,
    ]) {
      const { token } = await enter(typed);
      expect((await postern.api.get(DESCRIBE, { token })).device.userCode, typed).toBe(code);
    }
  });

  it('shows the form again for a wrong code, as text, and records that', async () => {
    for (const typed of ['BBBB-BBBB', '', '"><b>', 'a\0b', 'B'.repeat(500)]) {
      const { status, text } = await enter(typed);
      expect([status, text.includes('This code is not right')]).toEqual([400, true]);
      expect(text).not.toContain('<b>');
    }

    const tooLarge = await enter('B'.repeat(5000));
    expect([tooLarge.status, tooLarge.headers.get('content-type')]).toEqual([
      413,
      'text/html; charset=utf-8',
    ]);
    expect(
      await postern.sql(
        "select 1 from events where type = 'device_flow.code_refused' and data->>'cause' = 'unknown'",
      ),
    ).toHaveLength(3);
  });
});

describe.each(['wrongUserCode', 'wrongUserCodePerDay'])('under the budget %s', (budget) => {
  const limited = usePostern({
    POSTERN_RATE_LIMITS: 'on',
    POSTERN_BUDGETS: `*=1000/600,${budget}=3/600,deviceFlow=1/600`,
  });

  it('only wrong codes count, and then not even a right one is checked', async () => {
    const client = await newDeviceClient(limited);
    const { user_code } = await startDevice(limited, client);
    expect(outcome(await askForCodes(limited, client))).toBe('429 temporarily_unavailable');

    for (let count = 0; count < 5; count++)
      expect((await enter(user_code, limited)).status).toBe(303);

    const guesses = await Promise.all(Array.from({ length: 10 }, () => enter('BBBBBBBB', limited)));
    expect(guesses.filter(({ status }) => status === 400)).toHaveLength(3);
    expect((await enter(user_code, limited)).status).toBe(429);
  });
});
