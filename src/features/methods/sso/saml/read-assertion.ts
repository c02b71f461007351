import type { Profile } from '@node-saml/node-saml';
import { z } from 'zod';
import type { ProvenProfile } from '../../providers/provider.ts';
import { providerAnswerInvalid } from '../../providers/provider-errors.ts';
import { clockSkewSeconds } from '../../providers/verify-id-token.ts';

const bearer = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';
const transient = 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient';
const claims = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims';

// Each list is in order of preference: plain names, Microsoft's, then LDAP's.
const attributeNames = {
  email: [
    'email',
    'mail',
    'emailaddress',
    `${claims}/emailaddress`,
    'urn:oid:0.9.2342.19200300.100.1.3',
    'urn:oid:1.2.840.113549.1.9.1',
  ],
  name: [
    'displayname',
    'name',
    'http://schemas.microsoft.com/identity/claims/displayname',
    'urn:oid:2.16.840.1.113730.3.1.241',
  ],
  givenName: ['firstname', 'givenname', `${claims}/givenname`, 'urn:oid:2.5.4.42'],
  surname: ['lastname', 'surname', 'sn', `${claims}/surname`, 'urn:oid:2.5.4.4'],
};

const attributes = z.record(z.string(), z.unknown());
const element = z.object({ $: attributes.default({}) });
const confirmation = element.extend({ SubjectConfirmationData: z.array(element).default([]) });

const signInAssertion = z.object({
  Assertion: z.object({
    AuthnStatement: z.array(z.unknown()).min(1),
    Subject: z.tuple([z.object({ SubjectConfirmation: z.array(confirmation) })]),
  }),
});

interface Expected {
  requestId: string;
  recipient: string;
}

/** Reads an assertion whose signature, issuer, audience and conditions have been checked. */
export function readAssertion(profile: Profile, expected: Expected): ProvenProfile {
  checkConfirmation(profile, expected);

  const read = attributeReader(profile);
  const nameId = typeof profile.nameID === 'string' ? profile.nameID.trim() : '';

  // A transient NameID changes at each sign-in, so the address is used as the subject instead.
  const lastingId = profile.nameIDFormat === transient ? '' : nameId;
  const email = read(attributeNames.email) ?? (lastingId.includes('@') ? lastingId : null);
  const subject = lastingId || email?.toLowerCase();

  if (!subject || subject.length > 255) {
    throw providerAnswerInvalid('The assertion has neither a usable NameID nor an email address.');
  }

  const fullName = [read(attributeNames.givenName), read(attributeNames.surname)].filter(Boolean);
  const name = read(attributeNames.name) ?? (fullName.join(' ') || null);

  // SAML has no flag for a verified address. The connection's verified domains decide that.
  return { issuer: profile.issuer, subject, email, emailVouched: true, name };
}

/** Requires an unexpired bearer confirmation that names this request and this endpoint. */
function checkConfirmation(profile: Profile, expected: Expected): void {
  const parsed = signInAssertion.safeParse(profile.getAssertion?.());
  if (!parsed.success) throw providerAnswerInvalid('The assertion does not state a sign-in.');

  const answers = parsed.data.Assertion.Subject[0].SubjectConfirmation.filter(
    ({ $ }) => $.Method === bearer,
  )
    .flatMap(({ SubjectConfirmationData }) => SubjectConfirmationData.map(({ $ }) => $))
    .filter(({ InResponseTo }) => InResponseTo === expected.requestId);
  if (answers.length === 0) throw providerAnswerInvalid('The assertion answers another request.');

  const ours = answers.filter(({ Recipient }) => Recipient === expected.recipient);
  if (ours.length === 0) throw providerAnswerInvalid('The assertion has another recipient.');

  const earliest = Date.now() - clockSkewSeconds * 1000;
  if (!ours.some(({ NotOnOrAfter }) => Date.parse(String(NotOnOrAfter)) > earliest)) {
    throw providerAnswerInvalid('The assertion has expired.');
  }
}

function attributeReader(profile: Profile) {
  const entries = Object.entries(attributes.catch({}).parse(profile.attributes));
  const values = new Map(entries.map(([name, value]) => [name.toLowerCase(), [value].flat()[0]]));

  return (names: string[]) =>
    names
      .map((name) => values.get(name))
      .map((value) => (typeof value === 'string' ? value.trim() : ''))
      .find(Boolean);
}
