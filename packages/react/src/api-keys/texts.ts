import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('apiKeys', {
  title: 'API keys',
  lead: 'A key lets a program act in this organization. It can never do more than the person who created it.',
  all: 'All keys',
  own: 'Your keys',
  onlyOwn: 'To see the keys of others, ask an owner for the permission “View API keys”.',
  empty: 'There are no keys yet.',

  active: 'Active',
  paused: 'Paused',
  expired: 'Expired',
  revoked: 'Revoked',
  createdBy: 'Created by {creator} on {date}',
  lastUsed: 'Last used {when}',
  neverUsed: 'Never used',
  expiresOn: 'Expires on {date}',
  pausedSuspended: 'It does not work while {creator} is suspended.',
  pausedOther: 'It does not work while {creator} has no access.',
  narrowed: 'It cannot use what {creator} no longer has: {permissions}.',

  details: 'Details',
  detailsOf: 'Details of {name}',
  status: 'Status',
  prefix: 'Starts with',
  creator: 'Created by',
  created: 'Created',
  used: 'Last used',
  ended: 'Revoked',
  permissions: 'Permissions',
  anywhere: 'Any',

  create: 'Create key',
  name: 'Name',
  nameHint: 'What it is for, such as “Nightly sync”.',
  choosePermission: 'Choose at least one permission.',
  expiry: 'Expires',
  never: 'Never',
  inDays_one: 'In {count} day',
  inDays_other: 'In {count} days',
  onDate: 'On a date',
  lastDay: 'Last day',
  allowedIps: 'Allowed IP addresses',
  allowedIpsHint:
    'One address or range on each line, such as 203.0.113.0/24. Leave it empty to allow any.',
  allowedReferrers: 'Allowed websites',
  allowedReferrersHint:
    'One on each line, such as https://*.example.com. This holds back other websites, but not other programs.',
  problemWith: '{value}: {problem}',

  secretTitle: 'Save the key {name}',
  secret: 'Secret key',
  oldStillWorks:
    'The old key, which starts with {prefix}, still works. Revoke it once your program uses this one.',

  edit: 'Edit',
  editNamed: 'Edit {name}',
  editHint: 'To change its permissions or its expiry, rotate the key.',
  onlyCreator: 'Only the person who created a key can change where it works from.',
  save: 'Save',
  saved: 'The key {name} was saved.',

  rotate: 'Rotate',
  rotateNamed: 'Rotate {name}',
  rotateHint:
    'This creates a new key in your name. The old one works until you revoke it, so nothing is interrupted.',
  rotateWithout: 'The new key cannot have what you do not have yourself: {permissions}.',

  revoke: 'Revoke',
  revokeNamed: 'Revoke {name}',
  revokeTitle: 'Revoke “{name}”?',
  revokeWarning:
    'Every program that uses the key {name} ({prefix}…) stops working at once. This cannot be undone.',
  wasRevoked: 'The key {name} was revoked.',
});
