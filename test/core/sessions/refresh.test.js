import { describe, expect, it } from 'vitest';
import { ME, newPerson, REFRESH, sessionOf, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const DAY = 86_400;
const WAITING = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

const send = (api, refreshToken) => api.send(REFRESH, { input: { refreshToken } });
const refresh = async (api, { refreshToken }) =>
  sessionOf(api, await api.get(REFRESH, { input: { refreshToken } }));

describe('with the default grace', () => {
  const postern = usePostern();

  it('rotates the token, and keeps the session and how it was opened', async () => {
    const first = await newPerson(postern);
    postern.clock.advance(60);
    const second = await refresh(postern.api, first);

    const { sid, amr, mfa, auth_time } = first.claims;
    expect(second.refreshToken).not.toBe(first.refreshToken);
    expect(second.claims).toMatchObject({ sid, amr, mfa, auth_time });
    expect((await postern.events(first.id)).at(-1).type).toBe('session.refreshed');
  });

  it('gives 20 tabs on two replicas the same successor, and signs nobody out', async () => {
    const person = await newPerson(postern);
    const apis = [postern.api, (await postern.replica()).api];
    const tabs = await Promise.all(
      Array.from({ length: 20 }, (_, index) => refresh(apis[index % 2], person)),
    );

    expect(new Set(tabs.map((tab) => tab.refreshToken)).size).toBe(1);
    expect((await (await refresh(postern.api, tabs[0])).get(ME)).id).toBe(person.id);
  });

  it('rotates each of many sessions once when they refresh together, while another is locked', async () => {
    const { email, id, ...blocked } = await newPerson(postern);
    const others = await Promise.all(Array.from({ length: 6 }, () => signIn(postern.api, email)));
    const holder = await postern.runtime.pool.connect();
    await holder.query('begin');
    await holder.query('select from sessions where id = $1 for update', [blocked.claims.sid]);

    const waiting = refresh(postern.api, blocked);
    const rotated = await Promise.all(
      [...others, ...others].map((one) => refresh(postern.api, one)),
    );
    await holder.query('commit').finally(() => holder.release());
    rotated.push(await waiting);

    const sids = [...others, ...others, blocked].map(({ claims }) => claims.sid);
    const events = (await postern.events(id)).filter(({ type }) => type === 'session.refreshed');
    expect(rotated.map(({ claims }) => claims.sid)).toEqual(sids);
    expect(events.map(({ data }) => data.sessionId).sort()).toEqual([...new Set(sids)].sort());
  });

  it('keeps to an end that was brought forward while the refresh waited', async () => {
    const person = await newPerson(postern);
    const end = new Date(postern.clock.now().getTime() + 600_000);
    const review = await postern.runtime.pool.connect();
    await review.query('begin');
    await review.query(
      'update sessions set expires_at = $2, absolute_expires_at = $2 where id = $1',
      [person.claims.sid, end],
    );

    const waiting = refresh(postern.api, person);
    await expect.poll(() => postern.sql(WAITING), { timeout: 60_000 }).toHaveLength(1);
    await review.query('commit').finally(() => review.release());
    const refreshed = await waiting;

    expect(refreshed.claims.exp * 1000).toBeLessThanOrEqual(end.getTime());
    postern.clock.advance(601);
    expect((await send(postern.api, refreshed.refreshToken)).code).toBe('INVALID_TOKEN');
  });

  it('ends the session when a spent token comes back after the grace', async () => {
    const first = await newPerson(postern);
    const elsewhere = await signIn(postern.api, first.email);
    const second = await refresh(postern.api, first);
    postern.clock.advance(11);

    expect((await send(postern.api, first.refreshToken)).code).toBe('REFRESH_TOKEN_REUSED');
    expect((await send(postern.api, second.refreshToken)).code).toBe('INVALID_TOKEN');
    expect((await second.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await elsewhere.get(ME)).id).toBe(first.id);
  });

  it('ends the session when a token comes back after its successor was used', async () => {
    const first = await newPerson(postern);
    const third = await refresh(postern.api, await refresh(postern.api, first));

    expect((await send(postern.api, first.refreshToken)).code).toBe('REFRESH_TOKEN_REUSED');
    expect((await third.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('gives a retry with the same Idempotency-Key the same successor minutes later', async () => {
    const person = await newPerson(postern);
    const phone = postern.api.with({ 'idempotency-key': crypto.randomUUID() });
    const lost = await refresh(phone, person);
    postern.clock.advance(300);

    expect((await refresh(phone, person)).refreshToken).toBe(lost.refreshToken);
  });

  it('refuses a forged token without harming the session', async () => {
    const person = await newPerson(postern);
    const body = Buffer.from(person.refreshToken.slice(4), 'base64url').toString();
    const forged = `prt_${Buffer.from(body.replace(':0:', ':7:')).toString('base64url')}`;

    for (const token of [forged, '', 'prt_', person.accessToken, `${person.refreshToken}A`]) {
      expect((await send(postern.api, token)).code).toBe('INVALID_TOKEN');
    }
    expect((await send(postern.api, person.refreshToken)).code).toBeUndefined();
  });

  it('ends an idle session after a day, and a remembered one after 30', async () => {
    const plain = await newPerson(postern);
    const remembered = await signIn(postern.api, plain.email, { rememberMe: true });

    postern.clock.advance(DAY + 1);
    expect((await send(postern.api, plain.refreshToken)).code).toBe('INVALID_TOKEN');
    const later = await refresh(postern.api, remembered);

    postern.clock.advance(30 * DAY + 1);
    expect((await send(postern.api, later.refreshToken)).code).toBe('INVALID_TOKEN');
  });

  it('ends a busy session after seven days, and no token outlives it', async () => {
    let person = await newPerson(postern);
    const end = person.claims.iat + 7 * DAY;
    for (let half = 0; half < 14; half += 1) {
      postern.clock.advance(DAY / 2 - 30);
      person = await refresh(postern.api, person);
    }
    expect(person.claims.exp).toBeLessThanOrEqual(end);

    postern.clock.advance(14 * 30 + 1);
    expect((await send(postern.api, person.refreshToken)).code).toBe('INVALID_TOKEN');
  });
});

describe('with no grace', () => {
  const postern = usePostern({ POSTERN_REFRESH_GRACE: '0' });

  it('takes any replay for theft', async () => {
    const person = await newPerson(postern);
    await refresh(postern.api, person);

    expect((await send(postern.api, person.refreshToken)).code).toBe('REFRESH_TOKEN_REUSED');
  });
});
