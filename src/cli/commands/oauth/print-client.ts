import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import type { ClientWithSecret } from '../../../features/oauth/clients/client-secrets.ts';
import { overlapEndOf } from '../../../features/oauth/clients/read-clients.ts';
import { type ListOptions, printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';

/** A client as the API shows it, which is without the hashes of its secrets. */
export function describeClient(call: Call, client: Client) {
  const { publicId, secretHash, previousSecretHash, cachedUntil, deletedAt, configKey, ...shown } =
    client;
  return { clientId: publicId, ...shown, previousSecretExpiresAt: overlapEndOf(call, client) };
}

export function printClient(call: Call, { client, clientSecret }: ClientWithSecret): void {
  const { clientId, ...others } = describeClient(call, client);
  const secret = clientSecret && { clientSecret };

  printJson({ clientId, ...secret, issuer: call.config.publicUrl, ...others });
}

/** Prints what the settings of the client's software ask for. */
export function printCredentials(call: Call, made: ClientWithSecret, { json }: ListOptions): void {
  const { config } = call;
  const { client, clientSecret } = made;
  if (json) {
    printClient(call, made);
    return;
  }

  const has = (type: Client['grantTypes'][number]) => client.grantTypes.includes(type);
  const signsPeopleIn = has('AUTHORIZATION_CODE') || has('DEVICE_CODE');
  const settings = {
    Issuer: config.publicUrl,
    'Client ID': client.publicId,
    'Client secret': clientSecret,
    'Discovery URL': `${config.publicUrl}/.well-known/openid-configuration`,
    'Authorization URL': has('AUTHORIZATION_CODE') && endpointUrl(config, 'authorization'),
    'Device authorization URL': has('DEVICE_CODE') && endpointUrl(config, 'deviceAuthorization'),
    'Token URL': endpointUrl(config, 'token'),
    'Userinfo URL': signsPeopleIn && endpointUrl(config, 'userinfo'),
    Scopes: signsPeopleIn && 'openid profile email',
  };
  printTable(Object.entries(settings).flatMap(([label, value]) => (value ? [[label, value]] : [])));

  if (clientSecret) console.error('Copy the secret now. It cannot be shown again.');
  if (client.authMethod === 'NONE') console.error('It is a public client, so it has no secret.');
  if (has('CLIENT_CREDENTIALS') && !client.scopes) {
    console.error('By client credentials it gets no scope until you list some with --scope.');
  }
}
