import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { gatherSettings } from '../../../src/platform/config/sources/gather-settings.ts';
import { temporaryFolder } from '../../kit/programs/processes.js';
import { KEY, PRODUCTION, read } from './read.js';

const FILE = `NODE_ENV=production\n# For Zoë\n\n${PRODUCTION}POSTERN_MAIL_FROM="Café <a@example.com>"\n`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const eachLine = (replacement) => FILE.replace(/^(\w+)="?(.*?)"?$/gm, replacement);

test.for(
  Object.entries({
    'a byte-order mark': `\ufeff${FILE}`,
    'two byte-order marks': `\ufeff\ufeff${FILE}`,
    'a byte-order mark on each line': eachLine('\ufeff$1=$2'),
    'UTF-16': utf16(`\ufeff${FILE.replaceAll('\n', '\r\n')}`),
    'big-endian UTF-16': utf16(`\ufeff${FILE}`).swap16(),
    'Windows-1252': Buffer.from(FILE, 'latin1'),
    CRLF: FILE.replaceAll('\n', '\r\n'),
    CR: FILE.replaceAll('\n', '\r'),
    export: eachLine("export\t$1='$2'"),
    set: eachLine('SET $1=$2'),
    'set with quotes': eachLine('set "$1=$2"'),
    $env: eachLine('$$Env:$1 = "$2";'),
    'spaces around =': eachLine('  $1 = $2  '),
    'no-break spaces': eachLine('\u00a0$1\u00a0=\u00a0$2\u00a0'),
    'zero-width spaces in names': eachLine('\u200b$1\u200b=$2'),
    colons: eachLine('$1: $2'),
    comments: eachLine('$1=$2 # why = "this'),
    'a space after an empty value': `REDIS_URL= \n${FILE}`,
    'comments of other languages': `; a\n// b\nREM c\n${FILE}`,
  }),
)('a file with %s is read as the plain one is', async ([, contents]) => {
  const { config, said } = await read(contents);

  expect(said).toBe('');
  expect(config).toEqual((await read(FILE)).config);
  expect(config).toMatchObject({ production: true, mailFrom: 'Café <a@example.com>' });
});

// biome-ignore format: one case to a line
test.for([
  ['POSTERN_MAIL_FROM=“Acme <a@b.example>”', { mailFrom: 'Acme <a@b.example>' }],
  ['POSTERN_MAIL_FROM="Acme, Inc." <a@b.example>', { mailFrom: '"Acme, Inc." <a@b.example>' }],
  ['POSTERN_MAIL_FROM=Acme, Inc. a@b.example', { mailFrom: '"Acme, Inc." <a@b.example>' }],
  ["POSTERN_MAIL_FROM='Team #1 <a@b.example>'", { mailFrom: 'Team #1 <a@b.example>' }],
  ['POSTERN_POSTGRES_BIN="C:\\new\\bin"', { postgresBin: 'C:\\new\\bin' }],
  ['POSTERN_SMS_COUNTRIES="us\\nca"', { smsCountries: ['US', 'CA'] }],
  ['POSTERN_SMS_COUNTRIES="us\nca"\nPORT=1', { smsCountries: ['US', 'CA'], port: 1 }],
  ['PORT=40\u200b01', { port: 4001 }],
  ['PORT= # none', { port: 4000 }],
  ['PORT=1\nPORT=1', { port: 1 }],
  ['OTHER="-----BEGIN\nabc=\n-----END"\nPORT=1', { port: 1 }],
  ['OTHER="unclosed\nPORT="1"', { port: 1 }],
  ['POSTERN_SERVICE_KEY=a\nPGPORT=1\nAPI_URL=a#b', { port: 4000 }],
  ['POSTERN_ADMIN_KEY=a\nPOSTERN_TESTING=b', { port: 4000 }],
])('%j is read as meant', async ([contents, expected]) => {
  expect(await read(contents)).toMatchObject({ config: expected, said: '' });
});

// biome-ignore format: one case to a line
test.for([
  ['\nPORT=1#one', { port: 1 }, 'PORT (.env line 2) is cut short at a #'],
  ['POSTERN_SMS_COUNTRIES="us","ca"', { smsCountries: ['US'] }, 'goes on after its closing quote'],
  ['TWILIO_FROM="Acme\nPORT="1"', { port: 1 }, 'TWILIO_FROM (.env line 1) opens a quote'],
  ['PORT=1\nPORT=2', { port: 2 }, 'PORT has different values on lines 1 and 2'],
  ['POSTERN_RATE_LIMITS=on\nPOSTERN_RATE_LIMITS=off', { rateLimits: true }, 'Line 1 is used'],
  ['hunter2\nPORT=1', { port: 1 }, '.env line 1 is not NAME=value'],
  [`SMTP_URL=smtp://a:$\{hunter2}@mail`, {}, 'SMTP_URL (.env line 1) seems to refer to a variable'],
  ['POSTERN_DATA_DIR=~/data', {}, 'does not expand'],
  ['port=1', { port: 4000 }, 'port (.env line 1) is not a setting'],
  ['POSTERN_ORIGIN=https://a.example', { origins: [] }, 'The nearest name is POSTERN_ORIGINS.'],
  ['POSTERN_SMTP_URL=smtp://a:hunter2@b', {}, 'The nearest name is SMTP_URL.'],
  ['SECRET_KEY=hunter2', {}, 'The nearest name is POSTERN_SECRET_KEY.'],
  ['PGPASSWORD=hunter2#hunter2', {}, 'PGPASSWORD (.env line 1) is cut short'],
  ['NODE_EXTRA_CA_CERTS=ca.pem', {}, 'Set it in the environment.'],
  [Buffer.concat([Buffer.from('HOST=::\n'), utf16('PORT=1\r\n')]), { port: 1, host: '::' }, 'UTF-16'],
])('%j starts with a warning', async ([contents, expected, warning]) => {
  const { config, said } = await read(contents);

  expect(config).toMatchObject(expected);
  expect(said).toContain(warning);
  expect(said).not.toContain('hunter2');
});

// biome-ignore format: one case to a line
test.for([
  ['NODE_ENV production', '.env line 1 is not NAME=value'],
  ['node_env=production', 'The nearest name is NODE_ENV.'],
  [`POSTERN_SECRET_KEY=${KEY}hunter2NODE_ENV=production`, 'leave the key as it is'],
  ['OTHER="a"NODE_ENV=production # added', 'shares line 1 of .env with OTHER'],
  ['NODE_EVN=prod', 'The nearest name is NODE_ENV.'],
  ['POSTERN_MAIL_FROM=Team#1 <a@b.example>', 'is cut short at a #'],
  ['SMTP_URL="smtp://a:hunter2@b', 'opens a quote that is not closed'],
  [`POSTERN_SECRET_KEY=hunter2#${KEY}`, 'POSTERN_SECRET_KEY (.env line 1) is cut short at a #'],
  ['POSTERN_SECRET_KEY=$(openssl rand -hex 32)', 'does not expand'],
  [Buffer.concat([utf16('\ufeffPORT=1\r\n'), Buffer.from('NODE_ENV=production\n')]), 'another encoding'],
  [Buffer.alloc(1024 * 1024 + 1, '#'), 'larger than 1 MB'],
].map(([contents, cause]) => [cause, contents]))('is refused: %s', async ([cause, contents]) => {
  const { config, said } = await read(contents);

  expect(config).toBeUndefined();
  expect(said).toContain(cause);
  expect(said).not.toContain('hunter2');
});

test('a setting at the end of another line is pointed out, unless it is quoted or a comment', async () => {
  expect((await read('OTHER=aPOSTERN_METRICS_PORT=1')).said).toMatch(
    /^POSTERN_METRICS_PORT has no/,
  );

  const meant = 'A="env NODE_ENV=production"\nB=b # or NODE_ENV=production\nC=--env DB_PORT=1';
  expect((await read(meant)).said).toBe('');
});

test.for([
  ['NODE_ENV=staging\nNODE_ENV=development', {}, 'staging'],
  ['NODE_ENV=staging', { NODE_ENV: '' }, 'staging'],
  [`NODE_ENV=production\nNODE_ENV=staging\n${PRODUCTION}`, {}, 'production'],
])('of the modes in %j and %j, the stricter wins', async ([contents, variables, environment]) => {
  expect((await read(contents, variables)).config).toMatchObject({ environment });
});

test.for([
  ['an empty folder', (path) => mkdirSync(path)],
  ['a link to nothing', (path) => symlinkSync('missing', path)],
])('a .env that is %s, as a failed mount leaves it, is pointed out', ([what, make]) => {
  const folder = temporaryFolder();
  make(join(folder, '.env'));

  expect(gatherSettings({}, folder).problems).toMatchObject([
    { level: 'warning', message: expect.stringContaining(what) },
  ]);
});

test('a file that Notepad named .env.txt is pointed out', async () => {
  const { said } = await read(undefined, {}, { '.env.txt': FILE });
  expect(said).toBe('.env.txt is not read. Rename it to .env.');
});

test('the environment wins, without the quotes that docker --env-file leaves', async () => {
  const environment = { PORT: '"2"', SMTP_URL: "'smtp://mail'", POSTERN_PORT: 'tcp://10.0.0.1:1' };
  expect(await read('PORT=1\nPGPASSWORD=a', environment)).toMatchObject({
    config: { port: 2, smtpUrl: 'smtp://mail' },
    variables: { PGPASSWORD: 'a' },
    said: '',
  });
});

test("an empty variable hides the file's value with a warning, but never production", async () => {
  const { config, said } = await read(`${FILE}PORT=1`, { PORT: '', NODE_ENV: '' });

  expect(config).toMatchObject({ port: 4000, production: true });
  expect(said).toContain('PORT is empty in the environment, which hides its value on line 8');
});

// biome-ignore format: one case to a line
test.for([
  [`${KEY}#hunter2`, KEY, 'To keep this key, delete the # and what follows it.'],
  [`${KEY} #hunter2`, KEY, 'cut short at a #'],
  [`“${KEY}”`, `“${KEY}”`, 'with its quotes'],
  [`"${KEY}`, `"${KEY}`, 'opens a quote that is not closed'],
  [`"${KEY}\\nx"`, `${KEY}\nx`, 'has a line break'],
  [`"${KEY}\\"x"`, `${KEY}\\`, 'goes on after its closing quote'],
  [`${KEY}\u200b`, `${KEY}\u200b`, 'invisible characters'],
  [`${KEY}\rPORT=1`, `${KEY}PORT=1`, 'text from other lines'],
  [`${KEY}$\{MORE}`, `${KEY}$\{MORE}`, 'does not expand'],
])('the secret key %j is read as Node reads it, with a warning', async ([typed, key, warning]) => {
  for (const [name, field] of [
    ['POSTERN_SECRET_KEY', 'secretKey'],
    ['POSTERN_PREVIOUS_SECRET_KEY', 'previousSecretKey'],
  ]) {
    const { config, said } = await read(`${name}=${typed}\n`);

    expect(config[field]).toBe(key);
    expect(said).toContain(warning);
    expect(said).not.toMatch(new RegExp(`${KEY}|hunter2`));
  }
});

test('a secret key keeps the quotes that it has in the environment', async () => {
  const { config, said } = await read('', { POSTERN_SECRET_KEY: `"${KEY}"` });

  expect(config.secretKey).toBe(`"${KEY}"`);
  expect(said).toContain('with its quotes');
});

test('whatever surrounds a secret key that Node can read, it is that key', async () => {
  const pieces = ['"', "'", '`', '#', ' ', '\n', '\r', '\\n', '=', 'A=', '\xe9', '\xa0', '\0', 'x'];
  const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((all) => all.join(''));

  const property = fc.asyncProperty(noise, noise, noise, async (above, before, after) => {
    const bytes = Buffer.from(`${above}\nPOSTERN_SECRET_KEY=${before}${KEY}${after}`, 'latin1');
    const key = parseEnv(bytes.toString()).POSTERN_SECRET_KEY?.split('\0')[0].trim() ?? '';
    fc.pre(key.length >= 32);

    expect((await read(bytes)).config.secretKey).toBe(key);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('two data folders that might each be the right one are refused', async () => {
  const files = { '.postern/postgres/PG_VERSION': '15', 'data/postgres/PG_VERSION': '15' };
  const { config, said } = await read('\ufeffPOSTERN_DATA_DIR=data', {}, files);

  expect(config).toBeUndefined();
  expect(said).toContain('there is data in FOLDER/.postern as well as in FOLDER/data');
  expect(await read('POSTERN_DATA_DIR=data', {}, files)).toMatchObject({ said: '' });
});
