import { mutation } from '../../kit/client.js';

const USER = `id email emailVerified displayName metadata status version administration {
  superadmin mfaRequired hasPassword lockedUntil lastSignInAt externalId adminMetadata
}`;
const change = (name, inputType) => mutation(name, inputType, `user { ${USER} }`);

export const READ_USER = `query ($id: ID!) { user(id: $id) { ${USER} } }`;
export const USERS = `query ($search: String, $status: UserStatus, $superadmin: Boolean, $first: Int, $after: String) {
  users(search: $search, status: $status, superadmin: $superadmin, first: $first, after: $after) {
    nodes { id email } pageInfo { hasNextPage endCursor }
  }
}`;
export const USER_SESSIONS =
  'query ($userId: ID!) { userSessions(userId: $userId) { nodes { id } } }';

export const UPDATE_USER = change('updateUser', 'UpdateUserInput');
export const DISABLE = change('disableUser', 'DisableUserInput');
export const ENABLE = change('enableUser', 'UserInput');
export const UNLOCK = change('unlockUser', 'UserInput');
export const REQUIRE_MFA = change('setUserMfaRequired', 'SetUserMfaRequiredInput');
export const RESET_FACTORS = change('resetUserFactors', 'UserInput');
export const REVOKE_SESSIONS = mutation('revokeUserSessions', 'RevokeUserSessionsInput');
export const DELETE_USER = mutation('deleteUser', 'UserInput');

/** The variables of a mutation about one person. */
export const about = ({ id }, more) => ({ input: { userId: id, ...more } });

/** Sessions and step-ups outlast the moves of the clock in one file. */
export const patientSettings = {
  POSTERN_ACCESS_TOKEN_TTL: '36000',
  POSTERN_STEP_UP_MAX_AGE: '36000',
};
