import { decodeJwt, decodeProtectedHeader } from 'jose';
import { addDevice, signIn } from '../harness/people.js';

/** More permissions than fit in a token, which brings out the claim `truncated`. */
export const claimSettings = {
  POSTERN_PERMISSIONS: Array.from({ length: 200 }, (_, index) => `orders.kind_${index}`).join(),
};

function typeOf(value) {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'list' : typeof value;
}

function describe(holder, token) {
  const { typ, alg } = decodeProtectedHeader(token);
  const claims = Object.entries(decodeJwt(token));

  return [
    `header typ ${typ} in the token of ${holder}`,
    `header alg ${alg} in the token of ${holder}`,
    ...claims.map(([name, value]) => `claim ${name} (${typeOf(value)}) in the token of ${holder}`),
  ];
}

/** The claims of real tokens, which between them have every optional one. */
export async function readClaims(postern, owner) {
  const { api, organizationId } = owner;
  const { secret } = await api.createApiKey({ organizationId, name: 'Key', scopes: ['org.read'] });
  const onDevice = await signIn(await (await addDevice(owner)).proven(postern.api), owner);
  const outside = await onDevice.api.switchOrganization({ organizationId: null });

  return [
    ...describe('a member', owner.accessToken),
    ...describe('a user on a device', outside.accessToken),
    ...describe('an API key', (await postern.api.exchangeApiKey({ secret })).accessToken),
  ];
}
