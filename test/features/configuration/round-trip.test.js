import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { createApplication } from '../../../src/features/admin/applications/create-application.ts';
import { setClaimTemplate } from '../../../src/features/admin/claims/claim-templates.ts';
import { setHook } from '../../../src/features/admin/hooks/set-hook.ts';
import { setMailTemplate } from '../../../src/features/admin/mail/templates.ts';
import { createRoleTemplate } from '../../../src/features/admin/role-templates/save-role-template.ts';
import { setTexts } from '../../../src/features/admin/texts/set-texts.ts';
import { parseYaml } from '../../../src/features/configuration/file/parse-yaml.ts';
import { toSource } from '../../../src/features/configuration/file/read-source.ts';
import { readValues } from '../../../src/features/configuration/file/read-values.ts';
import { startReading } from '../../../src/features/configuration/file/reading.ts';
import { escapeReferences } from '../../../src/features/configuration/file/references.ts';
import { writeYaml } from '../../../src/features/configuration/file/write-yaml.ts';
import { setProvider } from '../../../src/features/methods/oauth/manage-providers.ts';
import { createClient } from '../../../src/features/oauth/clients/create-client.ts';
import { createResource } from '../../../src/features/oauth/resources/create-resource.ts';
import { createEndpoint } from '../../../src/features/webhooks/endpoints.ts';
import { CALLBACK } from '../../kit/areas/provider/clients.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { usePostern } from '../../kit/postern.js';
import { apply, clear, exportOf, only, ref, signingSecret, snapshot } from './kit.js';

const staging = usePostern({ POSTERN_ORIGINS: 'https://from-settings.example' });
const production = usePostern();

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const validate = addFormats(new Ajv({ allowUnionTypes: true })).compile(
  JSON.parse(read('schema/generated/configuration.schema.json')),
);
const errorsIn = (file) => (validate(file) ? [] : validate.errors);

const WORDS = [
  'Shop',
  'Default',
  'no',
  'null',
  '007',
  '1e3',
  'a: b',
  '#1',
  '*',
  '<<',
  '“x”',
  'e\u0301',
  'é',
  '店',
  '$',
  ref('HOME'),
  "'",
  '"',
  '\\',
];
const name = fc
  .array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 2 })
  .map((words) => words.join(' '));
const some = (item) => fc.array(item, { maxLength: 2 });
const partial = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });

const setUp = fc.record({
  name,
  policy: partial({
    requireMfa: fc.boolean(),
    userLimit: fc.integer({ min: 1, max: 99 }),
    methods: fc.shuffledSubarray(['PASSWORD', 'PASSKEY', 'SSO'], { minLength: 1 }),
    colors: partial({ accent: fc.constantFrom('#123', '#3451D1') }),
    mail: partial({ senderName: name }),
  }),
  clients: some(
    fc.record({ name, native: fc.boolean(), scopes: fc.constantFrom(null, [], ['members.read']) }),
  ),
  resources: some(name),
  webhooks: some(fc.option(name)),
  text: name,
  body: fc.tuple(name, fc.constantFrom('', '\n', ' \n', '\r\n', '\n\n')),
});

async function make(operator, { name, policy, clients, resources, webhooks, text, body }, index) {
  const application = await createApplication(operator, { name, policy });
  const call = { ...operator, application };
  const url = `https://api.example/${index}`;

  for (const client of clients) await createClient(call, { ...client, redirectUrls: [CALLBACK] });
  for (const [n, name] of resources.entries())
    await createResource(call, { name, url: `${url}/${n}` });
  for (const description of webhooks)
    await createEndpoint(call, { description, url, eventTypes: ['device.*'] });
  await setProvider(call, { slug: 'github', name, clientId: text, clientSecret: 'stored' });
  await setTexts(call, { language: 'no', texts: { 'mail.pasteLink': text.replace(/[{}]/g, '') } });
  await setMailTemplate(call, {
    kind: 'verifyEmail',
    locale: 'no',
    text: `{{link}}\n${body.join('')}`,
  });
  await createRoleTemplate(call, { slug: 'on', name, permissions: ['members.read'] });
  await setClaimTemplate(call, {
    template: { id: '{{user.id}}', fixed: [text, 7, true], none: null },
  });
  await setHook(call, { kind: 'BEFORE_SIGN_IN', url, onFailure: 'OPEN' });
}

function valueFor(variable) {
  if (variable.includes('_URL')) return 'https://production.example?token=p';
  return variable.includes('HOOK_') ? signingSecret('p') : 'p'.repeat(32);
}

it('exports any set-up so that it changes nothing here, and makes the same elsewhere', async () => {
  const property = fc.asyncProperty(
    fc.array(setUp, { minLength: 2, maxLength: 3 }),
    async (all) => {
      await Promise.all([clear(staging), clear(production)]);
      for (const [index, one] of all.entries()) await make(await asOperator(staging), one, index);

      const [whole, before] = [
        await snapshot(staging),
        await snapshot(staging, { withKeys: false }),
      ];
      const { yaml, variables: names } = await exportOf(staging);
      expect(await snapshot(staging)).toEqual(whole);
      expect(errorsIn(parse(yaml))).toEqual([]);
      expect(yaml).not.toContain('from-settings');

      expect(await apply(staging, yaml, { prune: true })).toMatchObject({ changes: [] });
      expect(await snapshot(staging, { withKeys: false })).toEqual(before);
      expect((await exportOf(staging)).yaml).toBe(yaml);

      const variables = Object.fromEntries(names.map((one) => [one, valueFor(one)]));
      await apply(production, yaml, { variables });
      expect(parse((await exportOf(production)).yaml)).toEqual(parse(yaml));

      const once = await snapshot(production);
      expect((await apply(production, yaml, { variables, prune: true })).changes).toEqual([]);
      expect(await snapshot(production)).toEqual(once);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 3, endOnFailure: true });
});

it('reads back any text that it writes', () => {
  const unit = fc.constantFrom(
    ...WORDS,
    ...' \n\r\t\u00a0\u2028\ufeff\u0085-–:#|>{[$',
    '${',
    '---',
    '😀',
  );
  const property = fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
    const written = escapeReferences(text);
    const yaml = writeYaml({ list: [written], last: written });
    const reading = startReading(parseYaml(toSource('file', yaml)), {});

    expect(readValues(reading, {})).toEqual({ list: [text], last: text });
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('writes letters as they are, and keeps a key named <<', () => {
  const values = { '<<': 'Zoë 😀 \n' };
  const yaml = writeYaml(values);

  expect(yaml).toContain('Zoë 😀');
  expect(readValues(startReading(parseYaml(toSource('file', yaml)), {}), {})).toEqual(values);
});

it('has a schema that takes references, and refuses what an apply would', () => {
  const file = (application) => ({ version: 1, directories: only('shop', application) });
  const [, example] = read('docs/configuration-file.md').match(/```yaml\n(.*?)```/s);

  expect(errorsIn(parse(example))).toEqual([]);
  expect(errorsIn(file({ policy: { origins: ref('ORIGINS'), requireMfa: ref('MFA') } }))).toEqual(
    [],
  );
  for (const application of [
    { nmae: 'Shop' },
    { policy: { userLimit: 0 } },
    { clients: { wiki: { secret: 'literal' } } },
  ]) {
    expect(validate(file(application))).toBe(false);
  }
});

it('applies the example in the docs', async () => {
  const [, example] = read('docs/configuration-file.md').match(/```yaml\n(.*?)```/s);
  await clear(production);
  const variables = {
    SHOP_URL: 'https://shop.example.com',
    GOOGLE_CLIENT_ID: 'id',
    GOOGLE_CLIENT_SECRET: 'secret',
    GRAFANA_SECRET: 'g'.repeat(32),
    BILLING_WEBHOOK_SECRET: signingSecret('w'),
    SIGN_UP_HOOK_SECRET: signingSecret('h'),
  };

  expect(
    (await apply(production, example, { variables, prune: true })).ids.applications,
  ).toHaveProperty('shop');
  expect((await apply(production, example, { variables })).changes).toEqual([]);
});
