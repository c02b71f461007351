import { AdminKey } from '../../db/entities/admin-key.ts';
import { ApiKey } from '../../db/entities/organization.ts';
import { ServiceKey } from '../../db/entities/revocation.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import { untranslated, type Wording } from '../../platform/errors/wording.ts';
import { type Credential, traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { findSession } from '../sessions/read-sessions.ts';
import { ADMIN_KEY_ENDED, liveAt } from './authenticate-admin-key.ts';

interface Check {
  isLive(tx: Call, id: string): Promise<boolean>;
  refusal: Wording;
}

const checks: Record<Credential['type'], Check> = {
  session: {
    isLive: async (tx, id) => (await findSession(tx, id)) !== null,
    refusal: errorTexts.sessionEnded(),
  },
  'api-key': {
    isLive: async (tx, id) => (await tx.db.em.count(ApiKey, { id, revokedAt: null })) > 0,
    refusal: untranslated('The API key was revoked.'),
  },
  'admin-key': {
    isLive: async (tx, id) =>
      (await tx.db.em.count(AdminKey, { id, ...liveAt(tx.clock.now()) })) > 0,
    refusal: ADMIN_KEY_ENDED,
  },
  'service-key': {
    isLive: async (tx, id) => (await tx.db.em.count(ServiceKey, { id, revokedAt: null })) > 0,
    refusal: untranslated('The service key was revoked.'),
  },
};

/** Call after taking a lock: the caller's credential may have been revoked during the wait. */
export async function recheckCredential(tx: Call): Promise<void> {
  const { credential } = traitsOf(tx.actor);
  if (!credential) return;

  const { isLive, refusal } = checks[credential.type];
  if (!(await isLive(tx, credential.id))) throw unauthenticated(refusal);
}
