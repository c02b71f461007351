import { mutation } from '../../client.js';

const CLIENT = 'client { clientId name hosts thirdParty selfRegistered }';
const ACCESS = 'id resourceName scopes { scope kind name description } connectedAt lastUsedAt';
const PAGE = 'pageInfo { hasNextPage endCursor }';
const CONNECTED = `nodes { ${ACCESS} ${CLIENT} organizationId organizationName blocked } ${PAGE}`;
const APP = `${CLIENT} status allowed memberCount requestedBy { id email }`;

export const CONNECTED_APPS = `query ($first: Int, $after: String) {
  connectedApps(first: $first, after: $after) { ${CONNECTED} } }`;
export const USER_CONNECTED_APPS = `query ($userId: ID!) {
  userConnectedApps(userId: $userId) { ${CONNECTED} } }`;
export const ORGANIZATION_APPS = `query ($organizationId: ID!, $first: Int, $after: String) {
  organizationApps(organizationId: $organizationId, first: $first, after: $after) {
    nodes { ${APP} } ${PAGE} } }`;
export const APP_CONSENTS = `query ($organizationId: ID!, $clientId: String!) {
  organizationAppConsents(organizationId: $organizationId, clientId: $clientId) {
    nodes { ${ACCESS} person { id email } } } }`;

export const REVOKE_APP = mutation('revokeConnectedApp', 'RevokeConnectedAppInput');
export const REVOKE_USER_APP = mutation('revokeUserConnectedApp', 'RevokeUserConnectedAppInput');
export const APPROVE_APP = mutation('approveApp', 'OrganizationAppInput', `app { ${APP} }`);
export const FORBID_APP = mutation('forbidApp', 'OrganizationAppInput', `app { ${APP} }`);
export const RESET_APP = mutation('resetApp', 'OrganizationAppInput', `app { ${APP} }`);
export const SET_APP_POLICY = mutation(
  'setAppPolicy',
  'SetAppPolicyInput',
  'organization { onlyApprovedApps }',
);

export async function connectedAppsOf(person) {
  return (await person.get(CONNECTED_APPS)).nodes;
}

export async function appsOf(organization, caller = organization.owner) {
  return (await caller.get(ORGANIZATION_APPS, { organizationId: organization.id })).nodes;
}
