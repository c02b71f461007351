import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { readSource } from '../../../src/features/configuration/file/read-source.ts';
import { usePostern } from '../../kit/postern.js';
import { temporaryFolder } from '../../kit/programs/processes.js';
import { apply, problemsOf, ref } from './kit.js';

const postern = usePostern();

/** A file whose fifth line is the key of an application, and whose sixth is the first of `lines`. */
const withLines = (...lines) =>
  [
    'version: 1',
    'directories:',
    '  default:',
    '    applications:',
    '      shop:',
    ...lines.map((line) => `        ${line}`),
    '',
  ].join('\n');

async function fieldsOf(text, variables) {
  const { changes } = await apply(postern, text, { dryRun: true, variables });
  return Object.fromEntries(
    changes.flatMap(({ fields }) => fields.map(({ field, after }) => [field, after])),
  );
}

async function saved(content) {
  const path = join(temporaryFolder(), 'postern.yaml');
  writeFileSync(path, content);
  return (await readSource(path)).text;
}

describe('whatever saved it', () => {
  const text = withLines(
    'name: Café',
    'mailTemplates:',
    '  verifyEmail:',
    '    text: |',
    '      Olá',
    '      {{link}}',
  );
  const utf16 = (value) => Buffer.from(value, 'utf16le');

  it.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${text}`,
      'UTF-16': utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
      'big-endian UTF-16 with no mark': utf16(text).swap16(),
      'Windows-1252': Buffer.from(text, 'latin1'),
      CR: text.replaceAll('\n', '\r'),
      'trailing spaces': text.replaceAll('\n', ' \t\n'),
      'no last line end': text.trimEnd(),
      'decomposed accents': text.normalize('NFD'),
      'document markers': `---\n${text}---\n`,
      'JSON with tabs': JSON.stringify(parse(text), null, '\t'),
    }),
  )('reads %s', async (_, content) => {
    expect(await fieldsOf(await saved(content))).toEqual({ name: 'Café', text: 'Olá\n{{link}}\n' });
  });

  it('refuses a file that is too large, or is not text', async () => {
    await expect(saved(Buffer.alloc(2 ** 24 + 1, ' '))).rejects.toThrow('is over 16 MiB');
    await expect(saved('version: 1\n\0\0')).rejects.toThrow(/:2:1: This is not text/);
  });
});

it.each([
  ['name: 007', { name: '007' }],
  ['name: no', { name: 'no' }],
  ['name: 1.10', { name: '1.10' }],
  ['name: Shop # the one', { name: 'Shop' }],
  [
    'policy: {requireMfa: on, userLimit: "010"}',
    { 'policy.requireMfa': true, 'policy.userLimit': 10 },
  ],
  [
    `name: ${ref('STAGE')} ${ref('UNSET:-shop')} $${ref('STAGE')}`,
    { name: `test shop ${ref('STAGE')}` },
  ],
  [
    `policy: {origins: "${ref('ORIGINS')}"}`,
    { 'policy.origins': ['https://a.example', 'https://b.example'] },
  ],
  [
    'policy: {colors: &c {accent: "#fff"}, mail: {colors: {<<: *c}}}',
    { 'policy.mail.colors.accent': '#ffffff' },
  ],
])('reads %s', async (line, fields) => {
  const variables = { STAGE: 'test\n', ORIGINS: 'https://a.example, https://b.example/' };
  expect(await fieldsOf(withLines(line), variables)).toMatchObject(fields);
});

it.each([
  [['nmae: Shop'], /^6:9: .*Unknown key nmae. Did you mean name\?/],
  [['requireMfa: true'], /^6:9: .*It belongs under policy/],
  [['name: A', 'name: B'], /^7:9: .*name is here twice/],
  [['policy:', '  colors:', '    accent: #3451d1'], /^8:13: .*A # begins a comment/],
  [['name: Team #1'], /^6:9: .*A # begins a comment/],
  [['name: “Shop”'], /^6:15: .*curly quotes/],
  [['name:\u00a0Shop'], /^6:14: .*no-break/],
  [['policy:', '\u00a0\u00a0requireMfa: true'], /^7:9: .*no-break/],
  [['name: Shop\n\tactive: true'], /^7:1: .*this is a tab/],
  [['name: Shop\n---\nversion: 1'], /^7:1: A second document/],
  [['name: "Shop', 'active: true'], /^6:15: This " is not closed/],
  [["name: 'Shop", 'active: true'], /^6:15: This ' is not closed/],
  [['policy:', '  origins: [a', '  requireMfa: true'], /^7:20: This \[ is not closed/],
  [['policy: {requireMfa: true', 'active: true'], /^6:17: This { is not closed/],
  [['name: Shop', '  active: true'], /^7:11: This is indented under a key/],
  [['name: Shop', ' active: true'], /^7:10: .*off by one/],
  [[' name: Shop', 'active: true'], /^6:10: .*off by one/],
  [['name: Shop: two'], /^6:15: .*needs quotes/],
  [['providers: {github: {clientSecret hunter2, clientId: a}}'], /^(?!.*hunter2)6:/],
  [['name: !secret x'], /^6:15: .*needs quotes/],
  [['name: *none'], /^6:15: No anchor/],
  [['name: {{ user.id }}'], /^6:9: .*needs quotes/],
  [['active: maybe'], /^6:9: .*true or false/],
  [['policy:', '  sessionIdleTtl: 1h'], /^7:11: .*whole number/],
  [['policy:', '  origins: https://a.example'], /^7:11: .*Must be a list/],
  [['policy:', `  origins: [${ref('A')}]`], /^7:\d+: .*a reference needs quotes/],
  [[`name: ${ref('UNSET')}`], /^6:9: .*UNSET is not set/],
  [[`name: ${ref('not a name')}`], /^6:9: .*A reference looks like/],
  [['name: "\\0"'], /^6:9: .*NUL/],
  [['texts: {de-at: {}, de-AT: {}}'], /^6:28: .*has this key already/],
  [['mailTemplates: {verifyMail: {subject: Hi}}'], /^6:25: .*Must be layout, or a kind/],
  [[`claimTemplate: {a: ${'['.repeat(5000)}${']'.repeat(5000)}}`], /nested over 40 deep/],
])('explains the slip in row %#', async (lines, pattern) => {
  const [first, ...others] = await problemsOf(postern, withLines(...lines));
  expect(others.join()).not.toContain('hunter2');
  expect(first.replace('postern.yaml:', '')).toMatch(pattern);
});

it('refuses aliases that multiply, or hold themselves', async () => {
  const levels = [...Array(9).keys()].map(
    (n) => `  a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
  );
  const bomb = withLines('claimTemplate:', `  a0: &a0 ${'x'.repeat(1000)}`, ...levels);

  for (const text of [bomb, withLines('claimTemplate: &self {again: *self}')]) {
    expect(await problemsOf(postern, text)).toEqual([
      expect.stringContaining('too large or too deep'),
    ]);
  }
});

it('refuses a version that it does not know', async () => {
  expect(await problemsOf(postern, 'version: 2\nnovelty: 1')).toEqual([
    expect.stringMatching(/:1:1: .*reads version 1/),
  ]);
});

it("reports the file's problems and the features' together, each at its line", async () => {
  const problems = await problemsOf(
    postern,
    withLines(
      'policy:',
      '  userLimit: 0',
      'clients:',
      '  wiki:',
      '    redirectUrls:',
      '      - https://wiki.example/ok',
      '      - https://*.example',
      '    nativ: true',
      'resources:',
      '  api:',
      '    url: https://api.example',
      '    permissions: [fly]',
      'texts:',
      '  de:',
      '    mail.pasteLnk: Link',
      'claimTemplate:',
      '  sub: me',
    ),
  );

  expect(
    problems.map((line) =>
      line.replace('directories.default.applications.', '').split(': ', 2).join(' '),
    ),
  ).toEqual([
    'postern.yaml:7:11 shop.policy.userLimit',
    'postern.yaml:12:17 shop.clients.wiki.redirectUrls.1',
    'postern.yaml:13:13 shop.clients.wiki',
    'postern.yaml:17:13 shop.resources.api.permissions',
    'postern.yaml:20:13 shop.texts.de.mail.pasteLnk',
    'postern.yaml:22:11 shop.claimTemplate.sub',
  ]);
});
