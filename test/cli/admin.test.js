import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { USERS } from '../features/admin/operations.js';
import { newApplication } from '../kit/areas/applications.js';
import { submitPage, verificationMail } from '../kit/areas/links.js';
import { newEmail, newPerson, PASSWORD, SIGN_IN, signIn, VERIFY_EMAIL } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';
import { runCommand } from '../kit/programs/run-command.js';

const postern = usePostern();
const COMMAND = fileURLToPath(new URL('../../bin/postern.js', import.meta.url));

const admin = (args) => runCommand(postern, ['admin', ...args]);

async function adminWithInput(args, stdin) {
  const child = spawn(process.execPath, [COMMAND, 'admin', ...args], {
    cwd: tmpdir(),
    env: postern.env,
  });
  child.stdin.end(stdin);

  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { stdout, stderr, status };
}

it('makes a new superadmin, who chooses a password at the printed link', async () => {
  const email = newEmail();
  const { stdout } = await admin(['create', email.toUpperCase()]);

  expect((await submitPage(/http\S+/.exec(stdout)[0], { newPassword: PASSWORD })).status).toBe(200);
  expect((await (await signIn(postern.api, email)).send(USERS)).error).toBeUndefined();
});

it('raises an account as it is, lists it, and lowers it again', async () => {
  const person = await newPerson(postern);

  expect((await admin(['create', person.email])).stdout).toBe(`${person.email} is a superadmin.\n`);
  expect((await person.send(USERS)).error).toBeUndefined();
  expect((await admin(['list'])).stdout).toContain(person.id);

  await admin(['remove', person.email]);
  expect((await person.send(USERS)).code).toBe('UNAUTHENTICATED');
  expect((await (await signIn(postern.api, person.email)).send(USERS)).code).toBe('FORBIDDEN');
});

it('gives nothing to a stranger who signed up with the address first', async () => {
  const { to: email, token } = await verificationMail(postern);
  const made = JSON.parse((await admin(['create', email, '--json'])).stdout);
  await postern.api.send(VERIFY_EMAIL, { input: { token } });

  expect(made).toMatchObject({ found: 'unverified', passwordLink: expect.any(String) });
  expect(await postern.events(made.id)).toContainEqual(
    expect.objectContaining({ type: 'user.claimed', actor_type: 'OPERATOR' }),
  );
  expect((await postern.api.send(SIGN_IN, { input: { email, password: PASSWORD } })).code).toBe(
    'INVALID_CREDENTIALS',
  );
});

it("takes a password from standard input, for another application's directory", async () => {
  const other = await newApplication(postern);
  const email = newEmail();
  await adminWithInput(
    ['create', email, '--password-stdin', '--application', other.id],
    `${PASSWORD}\n`,
  );

  expect((await (await signIn(other.api, email)).get(USERS)).nodes).toMatchObject([{ email }]);
});

it('refuses a weak password in one line, and makes no account', async () => {
  const email = newEmail();
  const { status, stderr } = await adminWithInput(['create', email, '--password-stdin'], 'short');

  expect([status, stderr]).toEqual([1, expect.stringMatching(/^postern: password: .*12.*\n$/)]);
  expect(await postern.sql('select from users where email = $1', [email])).toEqual([]);
});
