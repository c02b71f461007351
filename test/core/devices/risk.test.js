import { describe, expect, it } from 'vitest';
import { newDevice, REVOKE_DEVICE } from '../../kit/areas/devices.js';
import { answerMfa, enrollTotp, signInWithTotp } from '../../kit/areas/mfa.js';
import { mutation } from '../../kit/client.js';
import { newPerson, PASSWORD, SIGN_IN, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const DAY = 86_400;
const firefox = (version) =>
  `Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`;
const SAFARI =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1';
const GATE = mutation(
  'signInWithPassword',
  'SignInWithPasswordInput',
  '__typename ... on MfaRequired { mfaToken riskReasons }',
);

const postern = usePostern({
  POSTERN_TRUSTED_PROXIES: '127.0.0.1',
  POSTERN_COUNTRY_HEADER: 'CF-IPCountry',
});

const from = (userAgent, country, { api } = postern) =>
  api.with({ 'user-agent': userAgent, 'cf-ipcountry': country });
const home = () => from(firefox(140), 'DE');
const gate = (api, { email }) => api.get(GATE, { input: { email, password: PASSWORD } });

async function warnings({ email }) {
  return (await postern.mail.all(email)).filter(({ subject }) => /New sign-in/.test(subject));
}

async function newPersonWithTotp() {
  const person = await newPerson(postern, { api: home() });
  return { ...person, totp: await enrollTotp(postern, person) };
}

describe('riskReasons', () => {
  it.each([
    ['the usual browser and country', firefox(140), 'DE', []],
    ['a browser that updated itself', firefox(141), 'de', []],
    ['a country that the proxy cannot tell', firefox(140), 'XX', []],
    ['another browser', SAFARI, 'DE', ['NEW_DEVICE']],
    ['no User-Agent', '', 'DE', ['NEW_DEVICE']],
    ['another country', firefox(140), 'BR', ['ATYPICAL_LOCATION']],
    ['both', SAFARI, 'T1', ['NEW_DEVICE', 'ATYPICAL_LOCATION']],
  ])('for %s', async (_, userAgent, country, reasons) => {
    const person = await newPersonWithTotp();

    expect((await gate(from(userAgent, country), person)).riskReasons).toEqual(reasons);
    expect(await warnings(person)).toHaveLength(Math.min(reasons.length, 1));
  });

  it('stay until a sign-in passes its second factor, and come back after 180 days', async () => {
    const person = await newPersonWithTotp();
    const abroad = from(SAFARI, 'BR');
    await gate(abroad, person);

    const second = await gate(abroad, person);
    expect(second.riskReasons).toHaveLength(2);
    await answerMfa(abroad, second, person.totp);
    expect((await gate(abroad, person)).riskReasons).toEqual([]);
    expect(await warnings(person)).toHaveLength(1);

    postern.clock.advance(182 * DAY);
    expect((await gate(abroad, person)).riskReasons).toHaveLength(2);
  });

  it('take no country from a peer that is not a trusted proxy', async () => {
    const person = await newPersonWithTotp();
    const direct = await postern.replica({ POSTERN_TRUSTED_PROXIES: '10.0.0.0/8' });

    expect((await gate(from(firefox(140), 'BR', direct), person)).riskReasons).toEqual([]);
  });
});

it('does not start with a country header that no proxy is trusted to send', async () => {
  await expect(postern.replica({ POSTERN_TRUSTED_PROXIES: '' })).rejects.toThrow(
    'POSTERN_TRUSTED_PROXIES is required with POSTERN_COUNTRY_HEADER',
  );
});

it('warns once an hour of each place, and sends at most five mails in that time', async () => {
  const person = await newPersonWithTotp();
  const tryFrom = async (...countries) => {
    for (const country of countries) await gate(from(SAFARI, country), person);
    return (await warnings(person)).length;
  };

  expect(await tryFrom('BR', 'FR', 'BR', 'FR')).toBe(2);
  expect(await tryFrom('IT', 'ES', 'PT', 'NL')).toBe(5);
  const events = await postern.events(person.id);
  expect(events.filter(({ type }) => type === 'session.risk_noticed')).toHaveLength(6);

  postern.clock.advance(3601);
  expect(await tryFrom('NL', 'BR')).toBe(7);
});

it('ignores a trusted browser in a risky sign-in', async () => {
  const person = await newPersonWithTotp();
  const session = await signInWithTotp(home(), person.email, person.totp);
  const { token } = await session.get('mutation { trustBrowser { token } }');
  const outcome = async (api) =>
    (await gate(api.with({ 'x-trusted-browser': token }), person)).__typename;

  expect(await outcome(home())).toBe('SignedIn');
  expect(await outcome(from(SAFARI, 'DE'))).toBe('MfaRequired');
  expect(await outcome(from(firefox(140), 'BR'))).toBe('MfaRequired');
});

it('knows a device that proves its key, and keeps it through the second factor unless revoked', async () => {
  const person = await newPersonWithTotp();
  const device = await newDevice(person);
  const phone = from(SAFARI, 'DE');

  const first = await gate(await device.proven(phone), person);
  expect(first.riskReasons).toEqual([]);
  expect((await answerMfa(phone, first, person.totp)).claims.did).toBe(device.id);

  const second = await gate(await device.proven(phone), person);
  await person.get(REVOKE_DEVICE, { input: device.input });
  await expect(answerMfa(phone, second, person.totp)).rejects.toThrow(/UNKNOWN_DEVICE/);
});

it('mails a user who has no second factor, but not at their first sign-in or a wrong password', async () => {
  const person = await newPerson(postern, { api: home() });
  const abroad = from(SAFARI, 'BR');
  await abroad.send(SIGN_IN, { input: { email: person.email, password: 'a wrong password' } });
  expect(await warnings(person)).toEqual([]);

  await signIn(abroad, person.email);
  const [{ text }] = await warnings(person);
  expect(text).toContain('Safari 18 on iOS');
  expect(text).toContain('Brazil');

  const event = (await postern.events(person.id)).find(
    ({ type }) => type === 'session.risk_noticed',
  );
  expect(event.data).toEqual({ reasons: ['NEW_DEVICE', 'ATYPICAL_LOCATION'], method: 'PASSWORD' });
});

it("lists sessions by browser and system, and takes no client's prose for a name", async () => {
  const person = await newPerson(postern, { api: home() });
  await signIn(from(SAFARI, 'DE'), person.email);
  await signIn(from('Call us at example.com to unlock/1 (now)', 'DE'), person.email);
  await signIn(from('Reply with your code to unlock/1 (now)', 'DE'), person.email);
  await signIn(from('Acme/12.1 CFNetwork/1568.100.1 Darwin/24.0.0', 'DE'), person.email);

  expect((await person.get('{ sessions { nodes { browser system } } }')).nodes).toEqual([
    { browser: 'Acme 12', system: null },
    { browser: null, system: null },
    { browser: null, system: null },
    { browser: 'Safari 18', system: 'iOS' },
    { browser: 'Firefox 140', system: 'Windows' },
  ]);
  expect(JSON.stringify(await warnings(person))).not.toContain('unlock');
});

it("puts devices and countries in the user's download, and erases them with the account", async () => {
  const person = await newPerson(postern, { api: home() });
  const { id, fingerprint, publicKey } = await newDevice(person);
  await newDevice(await newPerson(postern));

  expect((await person.get('mutation { exportMyData { data } }')).data).toMatchObject({
    account: { signInCountries: ['DE'] },
    devices: [{ id, fingerprint, publicKey }],
  });

  await person.get('mutation { deleteMyAccount { ok } }');
  expect(await postern.sql('select from devices where user_id = $1', [person.id])).toEqual([]);
  expect(await postern.sql('select sign_in_habits from users where id = $1', [person.id])).toEqual([
    { sign_in_habits: null },
  ]);
});
