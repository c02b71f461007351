// The columns of the matrix, and the groups that a row's `allow` is made of. See world.js.

/** Genuine tokens of OAuth clients, which are meant for other APIs. See oauth-callers.js. */
const oauthTokens = ['thirdPartyToken', 'ownClientToken', 'clientCredentialsToken', 'idToken'];

/** Their credential is missing or no good, so a refusal must be UNAUTHENTICATED. */
export const strangers = [
  'anonymous',
  'mfaTicket',
  'revoked',
  'otherApplication',
  'serviceKey',
  'revokedAdminKey',
  ...oauthTokens,
];
export const keys = ['apiKey', 'exchangedKey'];

/** `adminKey` has every scope, and `readOnlyKey` those that end in `.read`. */
export const adminKeys = ['adminKey', 'readOnlyKey'];
/** Who may change the directory's users and organizations, and who may read them. */
export const backend = ['superadmin', 'adminKey'];
export const backendReaders = [...backend, 'readOnlyKey'];

export const superadmin = ['superadmin'];
/** `otherDirectory` is a superadmin too, of a directory of their own. */
export const superadmins = ['superadmin', 'otherDirectory'];

export const owners = ['owner', 'superadmin'];
export const admins = ['admin', ...owners];
export const members = ['member', ...admins];

/** Everyone who is signed in to the default directory. */
export const locals = [...members, 'otherOwner'];
export const users = [...locals, 'otherDirectory'];
export const everyone = [...strangers, ...users, ...keys, ...adminKeys];

/** For a token or an account of the default directory, which the other directory does not know. */
export const everyoneHere = everyone.filter((name) => name !== 'otherDirectory');
