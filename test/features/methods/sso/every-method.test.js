import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { signInMethods } from '../../../../src/core/applications/sign-in-methods.ts';
import { enrollTotp, reachGate, VERIFY_MFA } from '../../../kit/areas/mfa.js';
import {
  addressAt,
  newSsoOrganization,
  UPDATE_DOMAIN,
  useSsoPostern,
} from '../../../kit/areas/sso.js';
import { mutation } from '../../../kit/client.js';
import { createSamlProvider } from '../../../kit/peers/sso/saml-provider.js';
import { newPerson } from '../../../kit/people.js';

const postern = useSsoPostern();
const JOIN = mutation('signUpWithInvitation', 'SignUpWithInvitationInput', '__typename');
let acme;

beforeAll(async () => {
  acme = await newSsoOrganization(postern, await createSamlProvider());
});

const newEmployee = () => newPerson(postern, { email: addressAt(acme.domain) });

async function expectSsoRequired(email, attempt) {
  await acme.requireSso();
  onTestFinished(() =>
    acme.get(acme.owner, UPDATE_DOMAIN, { domainId: acme.domainId, requireSso: false }),
  );

  const { data, error } = await attempt();
  expect(error ?? Object.values(data)).toEqual([{ __typename: 'SsoRequired' }]);

  const live = await postern.sql(
    'select from sessions s join users u on u.id = s.user_id where email = $1 and revoked_at is null',
    [email],
  );
  expect(live).toEqual([]);
}

test.each(signInMethods.filter((name) => name !== 'SSO'))('required SSO stops %s', async (name) => {
  const { default: method } = await import(
    /* @vite-ignore */ `../../../core/sign-in/methods/${name}.js`
  );
  const stop = await method.setUp?.(postern);
  onTestFinished(() => stop?.());
  const person = await newEmployee();

  await expectSsoRequired(person.email, await method.prepare(postern, person));
});

test("required SSO stops an organization's invitation", async () => {
  const { email, token } = await acme.invite(addressAt(acme.domain));

  await expectSsoRequired(email, () => postern.api.send(JOIN, { input: { token } }));
});

test('required SSO stops a sign-in that was waiting for its second factor', async () => {
  const person = await newEmployee();
  const totp = await enrollTotp(postern, person);
  const { mfaToken } = await reachGate(postern.api, person.email);

  await expectSsoRequired(person.email, () =>
    postern.api.send(VERIFY_MFA, { input: { mfaToken, code: totp.nextCode() } }),
  );
});
