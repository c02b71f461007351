import { assignablePermissions } from '../../../../src/core/access/permissions.ts';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import { enrollTotp, reachGate } from '../../../kit/areas/mfa.js';
import { newOrganization, switchTo } from '../../../kit/areas/organizations.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { newRenewingKey } from '../../../kit/peers/verifier.js';
import { newPerson, signIn } from '../../../kit/people.js';
import { adminKeyCallers } from './admin-key-callers.js';
import { oauthCallers } from './oauth-callers.js';

/** What every row starts from. Each caller is a client, and each person also has `id` and `email`. */
export async function buildWorld(postern) {
  const { api } = postern;
  const org = await newOrganization(postern);
  const otherOrg = await newOrganization(postern, { name: 'Other' });
  const sibling = await newSiblingApplication(postern);
  const foreign = await newApplication(postern);

  // With a second owner in each, the first may leave.
  await otherOrg.addMember(['owner'], await org.addMember(['owner']));
  const grantor = await org.addMember(['owner'], await newSuperadmin(postern));

  const superadmin = await newSuperadmin(postern);
  const revoked = await switchTo(await signIn(api, superadmin.email), org.id);
  await revoked.get('mutation { signOut { ok } }');

  const gated = await newPerson(postern);
  const totp = await enrollTotp(postern, gated);
  const { mfaToken } = await reachGate(api, gated.email);

  const elsewhere = await switchTo(await signIn(sibling.api, superadmin.email), org.id);
  const key = await newApiKey(org, { scopes: assignablePermissions(postern.runtime.config) });

  const callers = {
    anonymous: api,
    mfaTicket: api.as(mfaToken),
    revoked,
    otherApplication: api.as(elsewhere.accessToken),
    serviceKey: api.as(await newRenewingKey(postern)),
    ...(await oauthCallers(postern, grantor, org.id)),
    member: await org.addMember(['member']),
    admin: await org.addMember(['admin']),
    owner: org.owner,
    superadmin,
    otherOwner: otherOrg.owner,
    otherDirectory: await newSuperadmin(postern, { applicationId: foreign.id }),
    apiKey: key,
    exchangedKey: await key.exchange(),
    ...(await adminKeyCallers(postern, foreign)),
  };

  return {
    ...callers,
    callers,
    postern,
    api,
    org,
    organizationId: org.id,
    /** An application that shares the directory. */
    sibling,
    /** A member of `org` who is no caller, for others to act on. */
    target: await org.addMember(['member']),
    /** Someone with an authenticator app, whose sign-in waits at the gate. */
    gated: { ...gated, totp, mfaToken },
  };
}
