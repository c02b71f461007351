import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';
import { runCommand } from '../../kit/programs/run-command.js';

const GUIDE = new URL('../../../docs/guides/off-the-shelf.md', import.meta.url);

const wordsOf = (line) => [...line.matchAll(/'(.*?)'|\S+/g)].map(([all, inner]) => inner ?? all);

/**
 * Does what a section of the guide says, for software at `origin`: it runs the section's command,
 * with further `options`. Gives the `clientId`, and the section's code blocks by their language,
 * with their placeholders filled in.
 */
export async function followGuide(postern, heading, { origin, organizationId, options = [] }) {
  const section = (await readFile(GUIDE, 'utf8'))
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`))
    .replaceAll('https://auth.example.com', postern.url)
    .replaceAll(/https:\/\/\w+\.example\.com/g, origin);
  const blocksOf = (text) =>
    Object.fromEntries([...text.matchAll(/^```(\w+)\n(.*?)\n```/gms)].map((all) => all.slice(1)));

  const [, ...parameters] = wordsOf(blocksOf(section).sh.replaceAll('\\\n', ''));
  const { status, stdout, stderr } = await runCommand(postern, [
    ...parameters,
    ...options,
    '--json',
  ]);
  expect(status, stderr).toBe(0);
  const { clientId, clientSecret } = JSON.parse(stdout);

  const filledIn = section
    .replaceAll('CLIENT_ID', clientId)
    .replaceAll('CLIENT_SECRET', clientSecret)
    .replaceAll('RANDOM_SECRET', randomBytes(16).toString('hex'))
    .replaceAll('ORG_ID', organizationId);
  return { clientId, ...blocksOf(filledIn) };
}
