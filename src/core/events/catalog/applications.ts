export const applicationEvents = {
  'directory.created': 'The directory `directoryId` was made.',
  'directory.updated': 'The directory `directoryId` was renamed.',
  'directory.deleted': 'The empty directory `directoryId` was deleted.',
  'application.created': 'The application `applicationId` was made in `directoryId`.',
  'application.updated':
    'The application `applicationId` changed. `fields` names what, and for `texts`, `language` says which.',
  'application.deleted': 'The application `applicationId` was deleted.',

  'claim_template.saved':
    'The application `applicationId` got a new claim template. `claims` names its claims.',
  'claim_template.deleted': 'The claim template of the application `applicationId` was removed.',

  'mail_template.saved':
    'The template for `kind` in `locale` was saved in the application `applicationId`.',
  'mail_template.deleted':
    'The template for `kind` in `locale` was deleted from the application `applicationId`.',
  'mail_template.tested':
    'A sample of the mail `kind` was sent for the application `applicationId`.',

  'enrollment.joined':
    'A user first came into an application. `by` is `open`, `superadmin`, `invite_code` or `admin`.',
  'enrollment.requested': 'A user awaits approval.',
  'enrollment.approved': 'An admin let a user into an application.',
  'enrollment.rejected': 'An admin declined a request for approval.',
  'enrollment.suspended': 'An admin shut a user out of one application.',
  'enrollment.reinstated': 'An admin lifted a suspension.',

  'invite_code.created': 'An invite code was made. Has `inviteCodeId`, `maxUses` and `expiresAt`.',
  'invite_code.used': 'A use of the invite code `inviteCodeId` was spent.',
  'invite_code.revoked': 'The invite code `inviteCodeId` was revoked or replaced.',
};
