import { spawnSync } from 'node:child_process';
import {
  cpSync,
  globSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../kit/programs/processes.js';

const AREAS = 'api/graphql/areas';

/** Each mistake replaces `text` in `file`, and must give an error that matches in `reportedIn`. */
const mistakes = {
  'a misspelt argument in a step-up rule': {
    file: `${AREAS}/organizations/rules.ts`,
    text: ['input.requireMfa', 'input.requireMFA'],
    error: /'requireMFA' does not exist/,
  },
  'a rule that reads an argument which its field lacks': {
    file: `${AREAS}/admin/audit/rules.ts`,
    text: ['securityHistory: signedIn', "securityHistory: permitted('audit.read')"],
    error: /Rule<Given<\{ organizationId/,
  },
  'a misspelt optional argument in a type written by hand': {
    file: `${AREAS}/account/devices/rules.ts`,
    text: [
      'registerDevice: steppedUp',
      "registerDevice: when<{ input: { publicKey: unknown; nmae?: string } }>('', () => true, steppedUp)",
    ],
    error: /nmae/,
  },
  'a chain of no rules': {
    file: `${AREAS}/api-keys/rules.ts`,
    text: ["chain(permitted('api_keys.manage'), steppedUp)", 'chain()'],
    error: /Expected at least 1 argument/,
  },
  'a rule for a field that does not exist': {
    file: `${AREAS}/admin/users/rules.ts`,
    text: ['{ administration:', '{ administrator:'],
    error: /'administrator' does not exist/,
  },
  'a rule that returns false instead of throwing': {
    file: 'api/graphql/rules/callers.ts',
    text: ['void requireUser(context)', 'context.credentialError === null'],
    error: /'boolean' is not assignable/,
  },
  'a resolver for a type that does not exist': {
    file: `${AREAS}/sessions/resolvers.ts`,
    text: ['  AccessGrant:', '  AccessGrants:'],
    error: /'AccessGrants' does not exist/,
  },
  'a kind of actor without traits': {
    file: 'core/call/actor.ts',
    text: ["| { kind: 'operator' }", "| { kind: 'operator' } | { kind: 'robot' }"],
    reportedIn: 'core/call/actor-traits.ts',
    error: /lacks ending return statement/,
  },
  'a kind of credential that is never checked again': {
    file: 'core/call/actor-traits.ts',
    text: ["type: 'session' |", "type: 'robot-key' | 'session' |"],
    reportedIn: 'core/credentials/recheck-credential.ts',
    error: /robot-key.* is missing/,
  },
  'a sign-in method without traits': {
    file: 'core/applications/sign-in-methods.ts',
    text: ["  'PASSKEY',\n", "  'PASSKEY',\n  'SMS_CODE',\n"],
    error: /'SMS_CODE' is missing/,
  },
  'a policy key without limits for its input': {
    file: 'core/applications/policy.ts',
    text: ['requireMfa: flag(false)', 'requireMfa: z.boolean().default(false)'],
    error: /is not assignable to type 'Key</,
  },
  'a misspelt column in a query': {
    file: 'core/access/proven-domain.ts',
    text: ["'d.verifiedAt'", "'d.verifiedOn'"],
    error: /d\.verifiedOn/,
  },
};

let errors;

// The mistakes are in different files, so one run of the compiler on a copy shows them all.
beforeAll(() => {
  const copy = mkdtempSync(join(tmpdir(), 'postern-compiler-'));
  for (const name of ['src', 'package.json', 'tsconfig.json']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));

  for (const { file, text } of Object.values(mistakes)) {
    const path = join(copy, 'src', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(...text));
  }

  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  errors = spawnSync(process.execPath, [compiler], { cwd: copy, encoding: 'utf8' }).stdout.split(
    '\n',
  );
  return () => rmSync(copy, { recursive: true });
});

test.each(Object.entries(mistakes))('the compiler refuses %s', (_, mistake) => {
  const { file, reportedIn = file, error } = mistake;

  expect(errors.filter((line) => line.startsWith(`src/${reportedIn}(`)).join('\n')).toMatch(error);
});

test("only the actor's traits depend on its kind", () => {
  const branching = globSync('src/**/*.ts', { cwd: root }).filter((file) =>
    /\bactor\??\.kind\b/.test(readFileSync(join(root, file), 'utf8')),
  );

  expect(branching).toEqual([join('src/core/call/actor-traits.ts')]);
});
