export const organizationEvents = {
  'organization.created': 'An organization was made.',
  'organization.plan_changed': 'Its plan went from `previousPlan` to `plan`.',
  'organization.updated':
    'Its name, settings or metadata changed. `fields` names what. Has `requireMfa`.',
  'organization.suspended': 'It was suspended, which shuts everyone out of it.',
  'organization.restored': 'Its suspension was lifted.',
  'organization.deleted': 'It was deleted, with its invitations and API keys.',
  'session.organization_switched': 'A session changed its active organization. Has `sessionId`.',

  'member.joined': 'A user became a member. Has `roleSlugs`, and `via` says how.',
  'member.roles_changed': "A member's roles went from `previousRoleSlugs` to `roleSlugs`.",
  'member.updated': "A member's metadata changed. `fields` names which.",
  'member.suspended': 'A member was suspended.',
  'member.reactivated': 'A suspended member was let back in.',
  'member.removed': 'A membership ended. `reason` is `removed`, `left` or `user_deleted`.',

  'role.created': 'A role was made. Has `roleId`, `slug` and `permissions`.',
  'role.updated': 'A role changed. Has `roleId`, `slug`, `fields` and `permissions`.',
  'role.deleted': 'A role was deleted and taken from its holders. Has `roleId` and `slug`.',

  'invitation.created': 'Someone was invited. Has `invitationId` and `roleSlugs`.',
  'invitation.resent': 'An invitation got a new link. Has `invitationId`.',
  'invitation.revoked': 'An invitation was withdrawn. Has `invitationId` and `reason`.',
  'invitation.declined':
    'An invitation was turned down. Has `invitationId` and `inviterId`, which is null for an admin key.',
  'invitation.accepted':
    'An invitation was used. Has `invitationId` and `inviterId`, which is null for an admin key.',

  'api_key.created': 'An API key was made. Has `apiKeyId` and `scopes`.',
  'api_key.updated': 'The API key `apiKeyId` changed. `fields` names what.',
  'api_key.revoked': 'An API key was revoked. Has `apiKeyId` and `reason`.',
};
