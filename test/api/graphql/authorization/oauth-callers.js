import { expect } from 'vitest';
import { assignablePermissions } from '../../../../src/core/access/permissions.ts';
import { newClient, newResource, newThirdParty } from '../../../kit/areas/provider/clients.js';
import { backChannel, newCode, outcome } from '../../../kit/areas/provider/token.js';

async function tokensOf(postern, client, form) {
  const answer = await backChannel(postern, client).token(form);
  expect(outcome(answer)).toBe('200');
  return answer.body;
}

/**
 * Callers with what the token endpoint hands out. Each is as strong as it can be: `person` should be
 * an owner and a superadmin, every permission is granted, and an own client's tokens have the
 * application's own audience.
 */
export async function oauthCallers(postern, person, organizationId) {
  const permissions = assignablePermissions(postern.runtime.config);
  const { url } = await newResource(postern, { permissions });
  const scope = [
    'openid',
    'profile',
    'email',
    'organization',
    'offline_access',
    ...permissions,
  ].join(' ');

  const authorize = async (client, resource) =>
    tokensOf(
      postern,
      client,
      await newCode(postern, person, client, { scope, resource, organizationId }),
    );
  const own = await authorize(await newClient(postern));
  const third = await authorize(await newThirdParty(postern), url);

  const service = await newClient(postern, {
    grantTypes: ['CLIENT_CREDENTIALS'],
    scopes: permissions,
  });
  const machine = await tokensOf(postern, service, { grant_type: 'client_credentials' });

  const tokens = {
    thirdPartyToken: third.access_token,
    ownClientToken: own.access_token,
    clientCredentialsToken: machine.access_token,
    idToken: own.id_token,
  };
  return Object.fromEntries(
    Object.entries(tokens).map(([name, token]) => {
      expect(token, name).toMatch(/^ey/);
      return [name, postern.api.as(token)];
    }),
  );
}
