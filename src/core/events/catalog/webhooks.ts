export const webhookEvents = {
  'webhook.created': 'An endpoint was subscribed. Has `endpointId` and `eventTypes`.',
  'webhook.updated': 'The endpoint `endpointId` changed. `fields` names what.',
  'webhook.deleted': 'The endpoint `endpointId` was deleted.',
  'webhook.failing': 'The endpoint `endpointId` has failed for a day, with no success.',
  'webhook.disabled': 'The endpoint `endpointId` was turned off. `reason` is `GONE` or `FAILING`.',
  'webhook.secret_rotated': 'The endpoint `endpointId` got a new secret.',
  'webhook.redelivered': 'The event `eventId` was queued again for `endpointId`.',
  'webhook.tested':
    'A test for `endpointId` alone, whatever it subscribes to. Not in the audit log.',
};
