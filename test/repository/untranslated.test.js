import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findUntranslated } from './untranslated.js';

/** What only operators and developers use, what goes to logs or docs, and what is stored as data. */
const ENGLISH_ONLY = [
  'core/access/permissions.ts',
  'core/applications/{policy,policy-keys,redirect-url}.ts',
  'core/credentials/{api-key-*,authenticate-*-key,verify-token}.ts',
  'core/devices/device-key.ts',
  'core/events/catalog/**',
  'core/messages/kinds/**',
  'features/admin/**',
  'features/configuration/**',
  'features/methods/oauth/{manage-providers,provider-input}.ts',
  'features/methods/providers/**',
  'features/methods/redirect-flow/check-issuer.ts',
  'features/methods/sso/{check-may-change,connection-input,manage-connections}.ts',
  'features/methods/sso/{domains,saml}/**',
  'features/oauth/authorize/start-authorization.ts',
  'features/oauth/{client-auth,clients,identity,logout,registration,resources,token}/**',
  'features/oauth/device/start-device-flow.ts',
  'features/revocations/**',
  'features/transfer/**',
  'features/webhooks/sending/**',
];

test('every sentence that a person can meet is a text that can be translated', () => {
  const files = globSync('{core,features,db/queries,platform/formats}/**/*.ts', {
    cwd: 'src',
    exclude: ENGLISH_ONLY,
  });
  const found = files.flatMap((file) =>
    findUntranslated(readFileSync(`src/${file}`, 'utf8')).map((text) => `src/${file}: ${text}`),
  );

  expect(files.length).toBeGreaterThan(100);
  expect(found, 'Move these to errorTexts, or wrap them in untranslated()').toEqual([]);
});

test.each([
  ["throw forbidden('X', 'You may not.');", 1],
  ["const name = z.string().min(1, 'Must not be empty.');", 1],
  ["const refusals = { late: 'It is too late.' };", 1],
  ["throw forbidden('X', errorTexts.notAMember());", 0],
  ["throw badInput('after', untranslated('Must be a cursor.'));", 0],
])('the search counts the sentences in %s', (source, count) => {
  expect(findUntranslated(source)).toHaveLength(count);
});
