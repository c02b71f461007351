import { randomUUID } from 'node:crypto';
import { findApplication } from '../../../../src/core/applications/application.ts';
import { OAuthClient, OAuthResource } from '../../../../src/db/entities/oauth.ts';
import { newId } from '../../../../src/platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../../../src/platform/crypto/tokens.ts';

export const CALLBACK = 'https://client.example/callback';

/** Stores a client: by default an own, confidential one of the default application. */
export async function newClient({ runtime }, more = {}) {
  const id = newId();
  const secret = randomToken();

  await runtime.db.em.insert(OAuthClient, {
    id,
    publicId: id,
    applicationId: (await findApplication(runtime)).id,
    source: 'OPERATOR',
    thirdParty: false,
    native: false,
    active: true,
    name: 'Wiki',
    redirectUrls: [CALLBACK],
    postLogoutRedirectUrls: [],
    grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN'],
    requirePushedRequests: false,
    authMethod: 'SECRET',
    secretHash: (more.authMethod ?? 'SECRET') === 'SECRET' ? hashToken(secret) : null,
    createdAt: runtime.clock.now(),
    ...more,
  });
  return { ...(await runtime.db.em.findOneOrFail(OAuthClient, id)), secret };
}

export function newThirdParty(postern, more) {
  return newClient(postern, { name: 'Notetaker', thirdParty: true, ...more });
}

/** A command line: by default an own client without a secret. */
export function newDeviceClient(postern, more) {
  return newClient(postern, {
    name: 'Deploy CLI',
    authMethod: 'NONE',
    native: true,
    redirectUrls: [],
    grantTypes: ['DEVICE_CODE', 'REFRESH_TOKEN'],
    ...more,
  });
}

/** What `newClient` needs for one that registered itself. It has a secret. */
export const REGISTERED = { source: 'REGISTRATION', applicationId: null, thirdParty: true };

/** The same for a public client, which has a metadata document if there is a `url`. */
export function selfRegistered(url) {
  const document = url && { source: 'METADATA_DOCUMENT', publicId: url };
  return { ...REGISTERED, authMethod: 'NONE', ...document };
}

export async function newResource({ runtime }, more = {}) {
  const resource = {
    id: newId(),
    applicationId: (await findApplication(runtime)).id,
    url: `https://api.example/${randomUUID().slice(0, 8)}`,
    name: 'Notes',
    permissions: ['members.read', 'members.invite'],
    personalScopes: [{ name: 'notes.read', description: 'Read your notes' }],
    allowMetadataDocuments: false,
    allowRegistration: false,
    createdAt: runtime.clock.now(),
    ...more,
  };
  await runtime.db.em.insert(OAuthResource, { ...resource });
  return resource;
}
