import { expect, it } from 'vitest';
import { texts } from '../../../packages/react/src/account/history/texts.ts';
import { textName } from '../../../packages/react/src/texts/text-name.ts';
import { signInMethods } from '../../../src/core/applications/sign-in-methods.ts';
import { eventTypes } from '../../../src/core/events/event-types.ts';

/** Events that name no user, and so are in nobody's security history. */
const ABOUT_NO_USER =
  /^(admin_key|api_key|application|authorization|claim_template|device_flow(?!\.approved)|directory|hook(?!\.refused|\.failed)|mail_template|grant(?!\.logout_failed)|oauth_client(?!\.grant_taken_up)|oauth_provider|oauth_resource|organization|organization_app(?!\.requested)|role|role_template|service_key|signing_key|sso_\w+|webhook\w*|invitation(?!\.accepted)|invite_code(?!\.used))\./;

it('has a text for every event that can be in a security history', () => {
  const types = [...eventTypes.keys()].filter((type) => !ABOUT_NO_USER.test(type));

  expect(types).toContain('session.opened');
  expect(types.filter((type) => !(textName(type) in texts.english))).toEqual([]);
});

it('has a text for every way of signing in', () => {
  const names = signInMethods.map((method) => textName('session.opened', method));

  expect(names.filter((name) => !(name in texts.english))).toEqual([]);
});
