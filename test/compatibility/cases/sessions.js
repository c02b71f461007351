import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { newOwner, newPerson, PASSWORD, signIn } from '../harness/people.js';

export const since = '0.1.0';

export const cases = {
  async 'an access token and a refresh token keep their session and organization'(postern) {
    const owner = await newOwner(postern);
    const capabilities = await owner.api.capabilities();

    return async () => {
      expect(await owner.api.me()).toMatchObject({ id: owner.id });
      const { organization, permissions } = await owner.api.capabilities();
      expect(organization).toEqual(capabilities.organization);
      expect(permissions).toEqual(expect.arrayContaining(capabilities.permissions));

      const { accessToken } = await postern.api.refreshSession({
        refreshToken: owner.refreshToken,
      });
      const { iss, aud, sub, sid, org, roles, amr, auth_time } = decodeJwt(owner.accessToken);
      expect(decodeJwt(accessToken)).toMatchObject({
        iss,
        aud,
        sub,
        sid,
        org,
        roles,
        amr,
        auth_time,
      });
    };
  },

  async 'an ended session stays ended, and a spent refresh token stays spent'(postern) {
    const ended = await newPerson(postern);
    await ended.api.signOut();
    const spent = { refreshToken: (await signIn(postern.api, ended)).refreshToken };
    const { refreshToken } = await postern.api.refreshSession(spent);
    await postern.api.refreshSession({ refreshToken });

    return async () => {
      await expect(ended.api.me()).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
      await expect(postern.api.refreshSession(spent)).rejects.toMatchObject({
        code: 'REFRESH_TOKEN_REUSED',
      });
    };
  },

  async 'cookies and their CSRF token read, change and refresh'(postern) {
    const { id, email } = await newPerson(postern);
    const { data, headers } = await postern.api
      .with({ 'x-token-delivery': 'cookie' })
      .send('signInWithPassword', { email, password: PASSWORD });
    const pairs = headers.getSetCookie().map((line) => line.split(';')[0]);
    const browser = postern.api.with({ cookie: pairs.join('; ') });
    const page = browser.with({ 'x-csrf-token': data.signInWithPassword.csrfToken });
    const nameOf = (line) => line.split('=')[0];

    return async () => {
      expect(await browser.me()).toMatchObject({ id });
      const change = { displayName: 'Dana' };
      await expect(browser.updateProfile(change)).rejects.toMatchObject({ reason: 'CSRF' });
      expect(await page.updateProfile(change)).toMatchObject({ user: change });

      const refreshed = await page.send('refreshSession');
      expect(refreshed.error).toBeUndefined();
      expect(refreshed.headers.getSetCookie().map(nameOf)).toEqual(
        expect.arrayContaining(pairs.map(nameOf)),
      );
    };
  },

  async 'a stored idempotent answer is replayed, with or without a session'(postern) {
    const person = await newPerson(postern);
    const requests = [
      [person.api, 'createOrganization', { name: 'Once' }],
      [postern.api, 'signInWithPassword', { email: person.email, password: PASSWORD }],
    ].map(([api, name, input]) => {
      const keyed = api.with({ 'idempotency-key': randomUUID() });
      return () => keyed.send(name, input);
    });
    const answers = await Promise.all(requests.map((send) => send()));

    return async () => {
      for (const [index, send] of requests.entries()) {
        const { error, data, headers } = await send();
        expect(error).toBeUndefined();
        expect(data).toEqual(answers[index].data);
        expect(headers.get('idempotent-replayed')).toBe('true');
      }
    };
  },
};
