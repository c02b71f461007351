export const adminKeyEvents = {
  'admin_key.created': 'An admin key was made. Has `adminKeyId`, `scopes` and `expiresAt`.',
  'admin_key.revoked': 'An admin key was revoked. Has `adminKeyId`.',
};
