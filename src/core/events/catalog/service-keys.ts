export const serviceKeyEvents = {
  'service_key.created': 'An operator made a key for the revocation feed. Has `serviceKeyId`.',
  'service_key.revoked': 'An operator revoked one. Has `serviceKeyId`.',
};
