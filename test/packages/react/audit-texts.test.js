import { expect, it } from 'vitest';
import { texts } from '../../../packages/react/src/audit/texts.ts';
import { isOfOrganizations, TOPICS, topicOf } from '../../../packages/react/src/audit/topics.ts';
import { texts as permissionTexts } from '../../../packages/react/src/permissions/texts.ts';
import { textName } from '../../../packages/react/src/texts/text-name.ts';
import { organizationPermissions } from '../../../src/core/access/permissions.ts';
import { eventTypes } from '../../../src/core/events/event-types.ts';

/** What never has an organization. A new type must be listed here, or else be given a sentence. */
const OF_ACCOUNTS_AND_DIRECTORIES = [
  /^(user|mfa|identity|device|device_flow|enrollment|invite_code)\./,
  /^(admin_key|directory|application|mail_template|oauth_provider|service_key|signing_key)\./,
  /^session\.(refreshed|revoked|stepped_up|risk_noticed)$/,
  /^webhook\.tested$/,
  /^(hook|claim_template|role_template|token)\./,
  /^(authorization\.refused|consent\.denied)$/,
  /^browser_session\./,
  /^(grant|oauth_resource|oauth_client(?!\.grant_taken_up))\./,
];

it('has a sentence and a topic for every type of event in an organization', () => {
  const types = [...eventTypes.keys()].filter(
    (type) => !OF_ACCOUNTS_AND_DIRECTORIES.some((pattern) => pattern.test(type)),
  );

  expect(types.filter((type) => !texts.english[textName(type)])).toEqual([]);
  expect(types.filter((type) => !isOfOrganizations(type))).toEqual([]);
  expect(new Set(types.map(topicOf))).toEqual(new Set(TOPICS));
  expect(TOPICS.filter((topic) => !texts.english[textName('topic', topic)])).toEqual([]);
});

it("has a name and a description for each of Postern's own permissions", () => {
  const names = Object.keys(organizationPermissions).flatMap((key) => [
    textName(key),
    textName(key, 'hint'),
  ]);

  expect(names.filter((name) => !permissionTexts.english[name])).toEqual([]);
});
