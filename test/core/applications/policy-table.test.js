import { expect, test } from 'vitest';
import { buildSchema } from '../../../src/api/graphql/schema/build-schema.ts';
import { storedPolicy } from '../../../src/core/applications/policy.ts';
import { signInMethods } from '../../../src/core/applications/sign-in-methods.ts';

const schema = buildSchema();
const defaults = storedPolicy.parse({});

test.each([
  ['ApplicationPolicy', defaults],
  ['ApplicationPolicyInput', defaults],
  ['PasswordRulesInput', defaults.passwordRules],
  ['LinkPages', defaults.linkPages],
  ['LinkPagesInput', defaults.linkPages],
])('%s has exactly the keys of the policy table', (type, keys) => {
  expect(Object.keys(schema.getType(type).getFields()).sort()).toEqual(Object.keys(keys).sort());
});

test('the schema names exactly the methods of the traits table', () => {
  const values = schema.getType('SignInMethod').getValues();

  expect(values.map(({ name }) => name).sort()).toEqual(signInMethods.toSorted());
});

test('a policy that lists no methods allows those of the first release, and no later one', () => {
  expect(defaults.methods).toEqual([
    'PASSWORD',
    'MAGIC_LINK',
    'EMAIL_CODE',
    'PASSKEY',
    'OAUTH',
    'SSO',
    'INVITATION',
  ]);
});
