export const hookEvents = {
  'hook.created': 'The application `applicationId` got a hook of this `kind`, at `host`.',
  'hook.updated':
    'The hook of this `kind` in the application `applicationId` changed. `fields` names what.',
  'hook.deleted': 'The hook of this `kind` was deleted from the application `applicationId`.',
  'hook.secret_rotated':
    'The hook of this `kind` in the application `applicationId` got a new secret.',
  'hook.tested': 'A test call went to the hook of this `kind` in the application `applicationId`.',
  'hook.refused': 'The hook of this `kind` refused a request. `method` is the sign-in method.',
  'hook.failed':
    'The hook of this `kind` gave no usable answer. `failure` and `detail` say why, and `onFailure` what followed.',
};
