import { CALLBACK } from '../../../kit/areas/provider/clients.js';
import { mutation } from '../../../kit/client.js';

const CLIENT = `id clientId applicationId source name active thirdParty native redirectUrls grantTypes
  scopes defaultResource authMethod jwks jwksUrl backchannelLogoutUrl requirePushedRequests
  previousSecretExpiresAt version`;
const RESOURCE = `id applicationId url name permissions personalScopes { name description }
  allowMetadataDocuments allowRegistration version`;

const change = (name, selection) =>
  mutation(name, `${name[0].toUpperCase()}${name.slice(1)}Input`, selection);
const WITH_SECRET = `client { ${CLIENT} } clientSecret`;

export const CREATE_CLIENT = change('createOAuthClient', WITH_SECRET);
export const UPDATE_CLIENT = change('updateOAuthClient', WITH_SECRET);
export const DELETE_CLIENT = change('deleteOAuthClient');
export const ROTATE = change('rotateOAuthClientSecret', WITH_SECRET);
export const REVOKE_PREVIOUS = change('revokePreviousOAuthClientSecret', WITH_SECRET);
export const READ_CLIENT = `query ($id: ID!) { oauthClient(id: $id) { ${CLIENT} } }`;

export const CREATE_RESOURCE = change('createOAuthResource', `resource { ${RESOURCE} }`);
export const UPDATE_RESOURCE = change('updateOAuthResource', `resource { ${RESOURCE} }`);
export const DELETE_RESOURCE = change('deleteOAuthResource');
export const READ_RESOURCE = `query ($id: ID!) { oauthResource(id: $id) { ${RESOURCE} } }`;

export const wiki = (more) => ({ name: 'Wiki', redirectUrls: [CALLBACK], ...more });

/** The events about a client or a resource, oldest first, as `[type, data]`. */
export async function eventsAbout({ sql }, id) {
  const events = await sql(
    `select type, data from events
     where type like 'oauth%' and $1 in (data->>'clientId', data->>'resourceId') order by id`,
    [id],
  );
  return events.map(({ type, data }) => [type, data]);
}
