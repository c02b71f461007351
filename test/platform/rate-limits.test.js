import { describe, expect, it } from 'vitest';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  VERIFY_EMAIL,
} from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const useLink = (api) => api.send(VERIFY_EMAIL, { input: { token: 'unknown' } });
const countLimited = (answers) => answers.filter(({ code }) => code === 'RATE_LIMITED').length;
const many = (count, send) => Promise.all(Array.from({ length: count }, (_, index) => send(index)));

describe('behind trusted proxies', () => {
  const postern = usePostern({
    POSTERN_RATE_LIMITS: 'on',
    POSTERN_TRUSTED_PROXIES: '127.0.0.1, ::1, 10.0.0.0/8',
    POSTERN_BUDGETS: 'user=120/3600,refreshPerUser=3/3600',
  });
  const from = (hops, api = postern.api) => api.with({ 'x-forwarded-for': hops });

  it('holds one budget across replicas, and says when to come back', async () => {
    const apis = [postern.api, (await postern.replica()).api];
    const answers = await many(30, (index) => useLink(from('192.0.2.1', apis[index % 2])));

    expect(countLimited(answers)).toBe(20);
    const { status, error, headers } = answers.find(({ code }) => code === 'RATE_LIMITED');
    expect(status).toBe(200);
    expect(error.retryAfter).toBeGreaterThan(200);
    expect(headers.get('retry-after')).toBe(String(error.retryAfter));

    expect(error.limit).toBe(10);
    expect(headers.get('x-ratelimit-limit')).toBe('10');
    expect(headers.get('x-ratelimit-remaining')).toBe('0');
    const wait = headers.get('x-ratelimit-reset') - Date.parse(headers.get('date')) / 1000;
    expect(Math.abs(wait - error.retryAfter)).toBeLessThan(30);
  });

  it('never admits more than a large budget, which replicas draw in portions', async () => {
    const { accessToken } = await newPerson(postern, { api: from('192.0.2.2') });
    const apis = [postern.api, (await postern.replica()).api];

    expect(countLimited(await many(200, (index) => apis[index % 2].as(accessToken).send(ME)))).toBe(
      80,
    );
  });

  it("limits a user's refreshes across clients, and still notices a replay", async () => {
    const person = await newPerson(postern, { api: from('192.0.2.5') });
    const refresh = (refreshToken, index) =>
      from(`192.0.2.${200 + index}`).send(REFRESH, { input: { refreshToken } });

    const tokens = [person.refreshToken];
    for (const index of [0, 1, 2]) {
      tokens.push((await refresh(tokens[index], index)).data.refreshSession.refreshToken);
    }

    expect((await refresh(tokens[3], 3)).error).toMatchObject({ code: 'RATE_LIMITED', limit: 3 });
    expect((await person.get(ME)).id).toBe(person.id);
    expect((await refresh(tokens[0], 4)).code).toBe('REFRESH_TOKEN_REUSED');
    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('counts each alias', async () => {
    const { accessToken } = await newPerson(postern, { api: from('192.0.2.3') });
    const aliases = `{ ${Array.from({ length: 30 }, (_, index) => `a${index}: me { id }`).join(' ')} }`;

    for (let round = 0; round < 4; round += 1) await postern.api.as(accessToken).get(aliases);
    expect((await postern.api.as(accessToken).send(ME)).code).toBe('RATE_LIMITED');
  });

  it.each([
    ['forged hops on the left', (index) => `203.0.113.${index}, 198.51.100.1, 10.0.0.${index}`],
    ['ports', (index) => `198.51.100.2:${5000 + index}, 10.1.1.1:443`],
    ['one IPv6 /64', (index) => `[2001:db8:1:2::${index}]:443`],
  ])('sees one client through %s', async (_, hops) => {
    expect(countLimited(await many(12, (index) => useLink(from(hops(index)))))).toBe(2);
  });

  it('lets someone who used up their tries at a password sign in once they have reset it', async () => {
    const api = from('203.0.113.200');
    const { email } = await newPerson(postern, { api });
    const password = `${PASSWORD} again`;
    const signIn = (index) =>
      from(`203.0.113.${210 + index}`).send(SIGN_IN, { input: { email, password } });
    expect(countLimited(await many(10, signIn))).toBe(1);

    await api.get(REQUEST_RESET, { input: { email } });
    const { token } = await postern.mail.take(email, /Reset/);
    await api.get(RESET, { input: { token, newPassword: password } });

    expect((await signIn(0)).code).toBeUndefined();
  });

  it('limits an address across clients, whether or not it has an account', async () => {
    const known = await newPerson(postern, { api: from('192.0.2.4') });

    for (const email of [known.email, newEmail()]) {
      const answers = await many(5, (index) =>
        from(`192.0.2.${100 + index}`).send(REQUEST_RESET, { input: { email } }),
      );
      expect(countLimited(answers)).toBe(2);
    }
  });
});

describe('with no trusted proxy', () => {
  const postern = usePostern({ POSTERN_RATE_LIMITS: 'on' });

  it('ignores X-Forwarded-For', async () => {
    const answers = await many(12, (index) =>
      useLink(postern.api.with({ 'x-forwarded-for': `192.0.2.${index}` })),
    );

    expect(countLimited(answers)).toBe(2);
  });
});
