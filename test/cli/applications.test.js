import { expect, it } from 'vitest';
import { trySignIn, trySignUp, wordFor } from '../core/applications/operations.js';
import { newSiblingApplication } from '../kit/areas/applications.js';
import { ME, newPerson } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';
import { newInstallation } from '../kit/programs/command.js';
import { runCommand } from '../kit/programs/run-command.js';

const postern = usePostern();

/** Runs `postern` as a process, on the running server's database. No word of `line` has a space. */
async function run(line) {
  const { DATABASE_URL, POSTERN_SECRET_KEY } = postern.env;
  const installation = await newInstallation({ DATABASE_URL, POSTERN_SECRET_KEY });
  return installation.run(line.split(' '));
}

async function output(line) {
  const { status, stdout, stderr } = await runCommand(postern, line.split(' '));
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

it('makes, changes and deletes a directory and an application under a running server', async () => {
  const directoryId = await output('directories create Staff');
  const id = await output(
    `applications create Wiki --directory ${directoryId} --policy {"userLimit":9} --set methods=PASSWORD,PASSKEY --set passwordRules.minLength=15 --set audience=2024`,
  );
  const api = postern.api.with({ 'x-application-id': id });
  expect(await api.get('{ signInOptions { name methods } }')).toEqual({
    name: 'Wiki',
    methods: ['PASSWORD', 'PASSKEY'],
  });

  const updated = await output(
    `applications update ${id} --name Handbook --set userLimit=null --expected-version 1`,
  );
  expect(JSON.parse(updated)).toMatchObject({
    name: 'Handbook',
    directoryId,
    policy: { userLimit: null, audience: '2024', passwordRules: { minLength: 15 } },
  });
  expect(await output(`applications list --directory ${directoryId}`)).toMatch(
    /Handbook +active +OPEN/,
  );

  await output(`applications deactivate ${id}`);
  await output(`applications delete ${id}`);
  await output(`directories delete ${directoryId}`);
  expect(JSON.parse(await output('directories list --json'))).toMatchObject([{ name: 'Default' }]);
});

it('decides on enrollments, and makes invite codes', async () => {
  const { id, api } = await newSiblingApplication(postern, {
    policy: { signUpMode: 'APPROVAL', requireVerifiedEmail: false },
  });
  const { email } = await newPerson(postern);
  await trySignIn(api, email);

  expect(await output(`enrollments list --status PENDING --application ${id}`)).toContain(email);
  await output(`enrollments approve ${email} --application ${id}`);
  const { accessToken } = await trySignIn(api, email);
  expect((await api.as(accessToken).get(ME)).email).toBe(email);

  const inviteCode = await output(`invite-codes create --max-uses 2 --days 1 --application ${id}`);
  expect(wordFor(await trySignUp(api, { inviteCode }))).toBe('SignedIn');
  expect(await output(`invite-codes list --application ${id}`)).toMatch(/ACTIVE +1 of 2/);
});

it.each([
  ['applications update default --set requireMFA=true', /requireMFA/],
  ['applications update default --name Late --expected-version 7', /changed in the meantime/],
  ['invite-codes create --days soon', /--days/],
])('says in one line what is wrong with "%s"', async (line, message) => {
  const { status, stderr } = await run(line);

  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(message)]);
});
