import type { OrganizationPermission } from '../../../core/access/permissions.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { permissionTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';

const texts = defineTexts('scopes', {
  openid: 'Know who you are',
  openidHint: 'It gets the ID of your account, but never your password.',
  profile: 'View your profile',
  profileHint: 'See your name, picture and language.',
  email: 'View your email address',
  emailHint: 'See the address, and whether it is verified.',
  organization: 'View your organization',
  organizationHint: 'See which organization you use it for, and your roles there.',
  offlineAccess: 'Stay connected',
  offlineAccessHint: 'Keep this access while you are not using the app.',
});

interface Words {
  name(): Phrase;
  description(): Phrase;
}

/** Pairs each text with the one that has `Hint` after its name. */
function withHints<Name extends string>(
  source: Record<NoInfer<Name | `${Name}Hint`>, () => Phrase>,
  names: Record<string, Name>,
): ReadonlyMap<string, Words> {
  return new Map(
    Object.entries(names).map(([scope, name]) => [
      scope,
      { name: source[name], description: source[`${name}Hint`] },
    ]),
  );
}

export const identityWords = withHints(texts, {
  openid: 'openid',
  profile: 'profile',
  email: 'email',
  organization: 'organization',
  offline_access: 'offlineAccess',
} as const);

/** A built-in permission has the words that the screens use for it in roles and API keys. */
export const permissionWords = withHints(permissionTexts, {
  'org.read': 'orgRead',
  'org.update': 'orgUpdate',
  'org.delete': 'orgDelete',
  'org.apps.read': 'orgAppsRead',
  'org.apps.manage': 'orgAppsManage',
  'members.read': 'membersRead',
  'members.invite': 'membersInvite',
  'members.update': 'membersUpdate',
  'members.remove': 'membersRemove',
  'roles.read': 'rolesRead',
  'roles.manage': 'rolesManage',
  'api_keys.read': 'apiKeysRead',
  'api_keys.manage': 'apiKeysManage',
  'audit.read': 'auditRead',
  'sso.manage': 'ssoManage',
  'webhooks.manage': 'webhooksManage',
} as const satisfies Record<OrganizationPermission, string>);
