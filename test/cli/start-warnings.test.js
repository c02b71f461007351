import { expect, test } from 'vitest';
import { findStartWarnings } from '../../src/cli/serve/start-warnings.ts';
import { readConfig } from '../../src/platform/config/read-config.ts';
import { usePostern } from '../kit/postern.js';

const postern = usePostern();

function warnings(publicUrl, settings) {
  const config = readConfig({ ...postern.env, POSTERN_PUBLIC_URL: publicUrl, ...settings });
  return findStartWarnings({ ...postern.runtime, config });
}

test.for([
  ['http://localhost:4000', 'http://localhost:5173'],
  ['https://auth.example.com', 'https://app.example.com'],
  ['https://auth.example.co.uk', 'https://example.co.uk'],
  ['https://auth.example.com', 'capacitor://localhost'],
])('%s called from %s needs no warning', async ([publicUrl, origin]) => {
  expect(await warnings(publicUrl, { POSTERN_ORIGINS: origin })).toEqual([]);
});

test.for([
  ['http://localhost:4000', 'http://127.0.0.1:5173'],
  ['https://auth.example.com', 'https://app.example.org'],
  ['https://auth.example.com', 'http://app.example.com'],
  ['https://auth.github.io', 'https://app.github.io'],
])('%s called from %s is warned that cookies will not work', async ([publicUrl, origin]) => {
  expect(await warnings(publicUrl, { POSTERN_ORIGINS: origin })).toEqual([
    expect.stringContaining(`Cookies will not work from ${origin}`),
  ]);
});

test('the origins stored in an application count too', async ({ onTestFinished }) => {
  await postern.setPolicy({ origins: ['https://app.example.org'] });
  onTestFinished(() => postern.setPolicy({ origins: [] }));

  expect(await warnings('https://example.com')).toEqual([expect.stringContaining('example.org')]);
});

test.for([
  ['.example.com', 0],
  ['example.org', 1],
  ['ample.com', 1],
  ['com', 1],
])('the cookie domain %s on auth.example.com gives %i warnings', async ([domain, count]) => {
  const settings = { POSTERN_COOKIE_DOMAIN: domain };
  expect(await warnings('https://auth.example.com', settings)).toHaveLength(count);
});

test('production is warned of plain HTTP, and of running with no rate limits', async () => {
  const settings = { NODE_ENV: 'production', SMTP_URL: 'smtp://127.0.0.1' };

  expect(await warnings('http://auth.example.com', settings)).toEqual([
    expect.stringContaining('not https'),
    expect.stringContaining('POSTERN_RATE_LIMITS'),
  ]);
});
