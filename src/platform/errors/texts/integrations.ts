import { defineTexts } from '../../languages/define-texts.ts';

export const integrations = defineTexts('errors', {
  tooManyApiKeys: 'An organization can have at most {max} active API keys.',
  noPermissionChosen: 'Must name at least one permission.',
  notAnIpRange: 'Must be an IP address or a CIDR range, such as 203.0.113.0/24.',
  notAnOrigin: 'Must be an origin with no path, such as https://*.example.com.',
  tooManyEndpoints: 'There may be at most {max} endpoints.',
  endpointDisabled: 'Enable the endpoint first.',
  noEventTypeChosen: 'Must name at least one event type.',
  unknownEventType: '"{type}" is not an event type, a group such as "user.*", or "*".',
  hookRefused: 'The application did not allow this. Contact its support if you need help.',
  hookFailed: 'The application could not check your request just now. Try again in a moment.',
  urlTooLong: 'The URL must be at most {max} characters.',
  urlInvalid: 'The URL must be an https:// URL.',
  urlHasPassword: 'The URL must not contain a user name or password.',
  urlNotHttps:
    'The URL must be an https:// URL, unless POSTERN_ALLOWED_PRIVATE_HOSTS names its host.',
  urlNotPublic:
    'The URL must have a public address, unless POSTERN_ALLOWED_PRIVATE_HOSTS names its host.',
  apiKeyEnded: 'The key has expired or was revoked, so it cannot be changed.',
  apiKeyCreatorRequired: 'Only its creator may change where a key works from.',
});
