// Only pure functions run here. No address in this file is ever contacted.

import { describe, expect, test } from 'vitest';
import { inEnglish } from '../../../src/platform/languages/translator.ts';
import { findUrlProblem } from '../../../src/platform/outbound/check-url.ts';
import { isPublicAddress } from '../../../src/platform/outbound/is-public-address.ts';
import { lookupPublic } from '../../../src/platform/outbound/lookup-public.ts';

describe('the address check', () => {
  test.each(['8.8.8.8', '172.32.0.1', '2606:4700::1111', '::ffff:8.8.8.8', '64:ff9b::808:808'])(
    '%s is public',
    (address) => expect(isPublicAddress(address)).toBe(true),
  );

  test.each([
    ...['0.0.0.0', '127.0.0.1', '127.9.9.9', '10.0.0.1', '172.16.0.1', '192.168.1.1'],
    ...['169.254.0.1', '100.64.0.1', '198.18.0.1', '192.0.0.1', '192.0.2.1', '168.63.129.16'],
    ...['224.0.0.1', '240.0.0.1', '255.255.255.255', '::', '::1', 'fe80::1', 'fe80::1%eth0'],
    ...['fd00::1', 'fec0::1', 'ff02::1', '::ffff:127.0.0.1', '::ffff:a00:1', '::7f00:1'],
    ...['64:ff9b::a00:1', '64:ff9b:1::1', '2002:7f00:1::', '2001::1', '2001:db8::1', 'text', ''],
  ])('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));
});

describe('the URL check', () => {
  test.each([
    ['http://idp.example.com', /https/],
    ['ftp://idp.example.com', /https/],
    ['idp.example.com', /https/],
    ['https://user:secret@idp.example.com', /password/],
    [`https://idp.example.com/${'a'.repeat(2048)}`, /at most/],
    ['https://127.0.0.1', /public address/],
    ['https://2130706433', /public address/],
    ['https://0x7f.1', /public address/],
    ['https://[::1]', /public address/],
    ['https://[::ffff:127.0.0.1]', /public address/],
  ])('refuses %.50s', (url, problem) =>
    expect(inEnglish(findUrlProblem(url, []))).toMatch(problem),
  );

  test('an allowed host is matched whole, with its port if it names one', () => {
    const allowed = ['Keycloak.test', '127.0.0.1:8080', '[::1]'];
    const passes = (url) => findUrlProblem(url, allowed) === undefined;

    expect(passes('https://idp.example.com/realm')).toBe(true);
    expect(passes('http://keycloak.test:9000')).toBe(true);
    expect(passes('http://127.0.0.1:8080')).toBe(true);
    expect(passes('http://[::1]:1234')).toBe(true);
    expect(passes('http://127.0.0.1:8081')).toBe(false);
    expect(passes('http://sub.keycloak.test')).toBe(false);
    expect(passes('http://keycloak.test.example.com')).toBe(false);
  });
});

describe('the lookup', () => {
  function lookUp(addresses, options) {
    const answer = addresses.map((address) => ({ address, family: 4 }));
    const lookup = lookupPublic((_name, _options, callback) => callback(null, answer));

    return new Promise((resolve) => lookup('idp.test', options, (...result) => resolve(result)));
  }

  test('hands on the addresses that it checked', async () => {
    expect(await lookUp(['8.8.8.8'], {})).toEqual([null, '8.8.8.8', 4]);
    expect(await lookUp(['8.8.8.8'], { all: true })).toEqual([
      null,
      [{ address: '8.8.8.8', family: 4 }],
    ]);
  });

  test('refuses a name with one private address among public ones', async () => {
    const [error] = await lookUp(['8.8.8.8', '127.0.0.1'], { all: true });

    expect(error.failure).toBe('REFUSED');
  });
});
