import {
  allAdminScopes,
  hasAdminScope,
  readingScopes,
} from '../../../../src/core/access/admin-scopes.ts';
import { CURRENT_ADMIN_KEY, newAdminKey, revokeKey } from '../../../kit/areas/admin-keys.js';

/** A key that was used once, so that a refusal does not change its time of last use. */
async function usedKey(postern, input) {
  const key = await newAdminKey(postern, input);
  await key.get(CURRENT_ADMIN_KEY);
  return key;
}

/** The admin keys among the callers. `keyWithout SCOPE` has every scope but those that give SCOPE. */
export async function adminKeyCallers(postern, foreignApplication) {
  const callers = {
    adminKey: await usedKey(postern),
    readOnlyKey: await usedKey(postern, { scopes: readingScopes }),
    revokedAdminKey: await usedKey(postern),
    otherDirectoryKey: await usedKey(postern, { applicationId: foreignApplication.id }),
  };
  await revokeKey(postern, callers.revokedAdminKey);

  for (const lacked of allAdminScopes) {
    const gives = (scope) =>
      hasAdminScope([scope], lacked) || (lacked === 'audit.read' && scope.startsWith('webhooks.'));
    const scopes = allAdminScopes.filter((scope) => !gives(scope));
    callers[`keyWithout ${lacked}`] = await usedKey(postern, { scopes });
  }
  for (const scope of allAdminScopes) {
    const scopes = scope.startsWith('webhooks.') ? [scope, 'audit.read'] : [scope];
    callers[`keyWith ${scope}`] = await usedKey(postern, { scopes });
  }
  return callers;
}
