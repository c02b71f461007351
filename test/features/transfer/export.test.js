import { randomUUID } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { escapeCell, unescapeCell } from '../../../src/features/transfer/spreadsheet-cell.ts';
import { newPerson, signIn } from '../../kit/people.js';
import { launchPostern, usePostern } from '../../kit/postern.js';
import { users, usersProcess } from './command.js';
import { ndjson, useFiles } from './files.js';
import hashes from './fixtures/hashes.json' with { type: 'json' };

const postern = usePostern();
const save = useFiles();
const [bcrypt] = hashes;

const TOTP = 'JBSWY3DPEHPK3PXP';
const FORMULA = '=HYPERLINK("https://example.com");+1';
const at = '2024-01-15T10:30:00.123Z';
const common = { label: 'Mine', isDefault: false, createdAt: at, lastUsedAt: at };

const everything = {
  id: randomUUID(),
  externalId: "'-old",
  email: '+all@example.com',
  emailVerified: true,
  contested: true,
  displayName: 'NULL',
  locale: 'pt-BR',
  metadata: { note: 'two\r\nlines, "quoted" 😀 \ufffd', list: [1, null] },
  adminMetadata: { plan: 'gold' },
  createdAt: at,
  lastSignInAt: at,
  disabled: true,
  superadmin: true,
  mfaRequired: true,
  enrollment: 'SUSPENDED',
  passwordHash: `$imported${bcrypt.hash.replace('$2y', '$2b')}`,
  identities: [
    {
      provider: 'work',
      issuer: 'https://id.example.com',
      subject: '1',
      email: 'w@example.com',
      createdAt: at,
      lastUsedAt: at,
    },
  ],
  factors: [
    {
      ...common,
      kind: 'TOTP',
      secret: TOTP,
      algorithm: 'SHA256',
      digits: 8,
      period: 60,
      spentUntil: at,
    },
    { ...common, kind: 'SMS', destination: '+12125550100', isDefault: true },
    {
      ...common,
      kind: 'PASSKEY',
      relyingPartyId: 'localhost',
      credentialId: 'aWQx',
      publicKey: 'a2V5',
      signCount: 3,
      transports: ['usb', 'nfc'],
      backedUp: false,
      userVerified: true,
    },
  ],
  hasSecondFactor: true,
};

const lines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
let native;
let full;

beforeAll(async () => {
  // More than one page of an export.
  const crowd = Array.from(
    { length: 1000 },
    (_, index) => `u${index}@example.com,true,${bcrypt.hash}`,
  );
  native = await newPerson(postern, { displayName: FORMULA });

  await users(
    postern,
    'import',
    '--from',
    'csv',
    save(`email,verified,password\n${crowd.join('\n')}`),
  );
  await users(postern, 'import', '--from', 'postern', save(ndjson(everything)));
  full = (await usersProcess(postern, 'export', '--include-hashes')).stdout;
});

it('gives back every field that went in', () => {
  expect(lines(full)).toHaveLength(1002);
  expect(lines(full).find(({ id }) => id === everything.id)).toEqual(everything);
});

it.each(['ndjson', 'csv'])('moves users to a Postern with another key, as %s', async (format) => {
  const other = await launchPostern();
  onTestFinished(other.close);
  const file = `${save('')}.${format}`;

  await users(postern, 'export', '--include-hashes', '--output', file);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await users(other, 'import', '--from', 'postern', file)).toMatchObject({
    status: 0,
    stderr: '',
  });

  expect((await users(other, 'export', '--include-hashes')).stdout).toBe(full);
  expect((await signIn(other.api, native.email)).claims.sub).toBe(native.id);
  await signIn(other.api, 'u7@example.com', { password: bcrypt.password });
});

it('warns of a number in the metadata that is too long to keep', async () => {
  const other = await launchPostern();
  onTestFinished(other.close);
  const line = (email, id) => `{"email":"${email}","metadata":{"ids":[${id}]}}\n`;
  const run = (text) => users(other, 'import', '--from', 'postern', save(text));

  const fits = await run(line('a@example.com', '9007199254740991'));
  const rounded = await run(line('b@example.com', '9007199254740993'));

  expect(fits.stdout + fits.stderr).not.toContain('rounded');
  expect(rounded.stdout + rounded.stderr).toContain('may have been rounded');
});

it('changes nothing when its own export comes back', async () => {
  const { stdout } = await users(postern, 'import', '--from', 'postern', save(full));

  expect(stdout).toContain('0 imported, 1,002 already there, 0 refused.');
});

it('leaves hashes and TOTP secrets out unless asked, and records each export', async () => {
  const { stdout } = await users(postern, 'export');
  const events = await postern.sql(
    "select data from events where type = 'directory.users_exported' order by id",
  );

  expect(lines(stdout)).toHaveLength(1002);
  expect(stdout).not.toMatch(new RegExp(`passwordHash|argon2|\\$imported|${TOTP}`));
  expect([events[0].data, events.at(-1).data]).toEqual([{ hashes: true }, { hashes: false }]);
});

it('stores a TOTP secret encrypted', async () => {
  const [factor] = await postern.sql("select encrypted_secret from factors where kind = 'TOTP'");

  expect(factor.encrypted_secret).not.toContain(TOTP);
});

it('writes no cell that a spreadsheet would run', async () => {
  const { stdout } = await users(postern, 'export', '--format', 'csv');
  const cells = parse(stdout, { bom: true }).flat();

  expect(cells).toContain(`'${FORMULA}`);
  expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
});

it('escapes any cell in a way that can be undone', () => {
  const cell = fc.string({ unit: fc.constantFrom(..."'=+-@＝ \t\ra") });
  const property = fc.property(cell, (text) => {
    expect(escapeCell(text)).not.toMatch(/^\s*[=+\-@＝]/);
    expect(unescapeCell(escapeCell(text))).toBe(text);
  });

  fc.assert(property, { seed: 8, numRuns: 500 });
});

it('does not write over a file', async () => {
  const file = save('precious');

  expect(await users(postern, 'export', '--output', file)).toMatchObject({ status: 1 });
  expect(readFileSync(file, 'utf8')).toBe('precious');
});

it('copies users into another directory under new ids, once', async () => {
  const [directory, application] = [randomUUID(), randomUUID()];
  await postern.sql("insert into directories (id, name, created_at) values ($1, 'Other', now())", [
    directory,
  ]);
  await postern.sql(
    `insert into applications (id, directory_id, name, policy, created_at) values ($1, $2, 'Other', '{}', now())`,
    [application, directory],
  );
  const copy = () =>
    users(postern, 'import', '--from', 'postern', '--application', application, save(full));

  // A passkey belongs to one account in the whole database.
  expect((await copy()).stdout).toContain('1,001 imported, 0 already there, 1 refused.');
  expect((await copy()).stdout).toContain('0 imported, 1,001 already there, 1 refused.');

  const copies = lines((await users(postern, 'export', '--application', application)).stdout);
  expect(copies.find(({ email }) => email === native.email).externalId).toBe(native.id);
});
