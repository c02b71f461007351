export const connectedAppEvents = {
  'consent.revoked':
    'A connected app lost what a person had allowed it. Has `consentId`, `clientId` and `resourceId`.',
  'organization_app.requested':
    'A member tried to connect an app that the organization has not approved. Has `clientId`.',
  'organization_app.approved': 'An organization approved an app. Has `clientId`.',
  'organization_app.forbidden': 'An organization forbade an app. Has `clientId`.',
  'organization_app.reset':
    'An organization withdrew its decision about an app, or dismissed a request. Has `clientId`.',
};
