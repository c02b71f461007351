import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';
import { newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { runCommand } from '../../../kit/programs/run-command.js';

const GUIDE = new URL('../../../../docs/guides/command-line.md', import.meta.url);

const postern = usePostern();

it("signs a person in with the guide's command and script", async () => {
  const guide = await readFile(GUIDE, 'utf8');
  const words = [.../^postern (.*)/m.exec(guide)[1].matchAll(/"(.*?)"|\S+/g)];
  const created = await runCommand(
    postern,
    words.map(([all, inner]) => inner ?? all),
  );
  const { clientId, issuer } = JSON.parse(created.stdout);

  const script = spawn(process.execPath, ['--input-type=module', '-', clientId], {
    env: { POSTERN_URL: issuer },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void script.kill());
  script.stdin.end(/```js\n(.*?)```/s.exec(guide)[1]);
  const lines = createInterface(script.stdout)[Symbol.asyncIterator]();

  const [, page, user_code] = /^Open (\S+) and enter (\S+)$/.exec((await lines.next()).value);
  const person = await newPerson(postern);
  const visitor = await newVisitor(postern).signIn(person);
  const body = new URLSearchParams({ user_code });
  await visitor.approve((await visitor.open(page, { method: 'POST', body })).token);

  expect((await lines.next()).value).toBe(`Signed in as ${person.email}`);
});
