// The one module of oidcc-config-certification-test-plan, and the logout plans' checks of discovery.
import { importJWK } from 'jose';
import { describe, expect, it } from 'vitest';
import { usePostern } from '../../../kit/postern.js';
import { discover, readJson } from './relying-party.js';

const ISSUER = 'https://id.example.com';
const PRIVATE_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'oth', 'k'];

// With ES256 for access tokens, the set must hold a second key for ID tokens.
const postern = usePostern({ POSTERN_PUBLIC_URL: ISSUER, POSTERN_SIGNING_ALGORITHM: 'ES256' });

describe('discovery (oidcc-discovery-endpoint-verification)', () => {
  it('is JSON that names its issuer and what a client must know', async () => {
    const response = await fetch(`${postern.url}/.well-known/openid-configuration`);

    expect(await readJson(response)).toMatchObject({
      issuer: ISSUER,
      response_types_supported: ['code'],
      subject_types_supported: ['public'],
      id_token_signing_alg_values_supported: ['RS256'],
      grant_types_supported: expect.arrayContaining(['authorization_code', 'refresh_token']),
      scopes_supported: expect.arrayContaining(['openid']),
      claims_supported: expect.arrayContaining(['sub']),
    });
  });

  it('has an https URL for every endpoint', async () => {
    const metadata = await discover(postern);
    const names = Object.keys(metadata).filter((name) => /_(endpoint|uri)$/.test(name));

    expect(names).toEqual(
      expect.arrayContaining([
        'authorization_endpoint',
        'token_endpoint',
        'userinfo_endpoint',
        'jwks_uri',
      ]),
    );
    for (const name of names) expect(new URL(metadata[name]).origin, name).toBe(ISSUER);
  });

  it('leads to keys that are usable, distinct and only public', async () => {
    const { pathname } = new URL((await discover(postern)).jwks_uri);
    const { keys } = await readJson(await fetch(postern.url + pathname));

    expect(keys.map(({ alg }) => alg)).toContain('RS256');
    expect(new Set(keys.map(({ kid }) => kid)).size).toBe(keys.length);
    for (const key of keys) {
      expect(key).toMatchObject({ kid: expect.any(String), use: 'sig' });
      expect(PRIVATE_MEMBERS.filter((member) => member in key)).toEqual([]);
      expect((await importJWK(key)).type).toBe('public');
    }
  });
});

it('names where to sign out (oidcc-rp-initiated-logout-discovery-endpoint-verification)', async () => {
  expect((await discover(postern)).end_session_endpoint).toBe(`${ISSUER}/oauth/logout`);
});

it('offers logout tokens with a sid (oidcc-backchannel-logout-discovery-endpoint-verification)', async () => {
  expect(await discover(postern)).toMatchObject({
    backchannel_logout_supported: true,
    backchannel_logout_session_supported: true,
  });
});
