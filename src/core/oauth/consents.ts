import { OAuthConsent } from '../../db/entities/oauth.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';

export const consentLimits = {
  consents: { of: 'Connected apps of one user, one for each resource and organization', max: 500 },
  hosts: {
    of: 'Return hosts that one consent remembers; the oldest is asked about again',
    max: 20,
  },
};

/** What a consent is for. Each combination has at most one. */
export interface ConsentKey {
  userId: string;
  clientId: string;
  resourceId: string | null;
  organizationId: string | null;
}

export async function hasConsented(
  { db }: Call,
  key: ConsentKey,
  scopes: string[],
): Promise<boolean> {
  const consent = await db.em.findOne(OAuthConsent, key);
  return consent !== null && scopes.every((scope) => consent.scopes.includes(scope));
}

async function checkRoom({ db }: Call, userId: string): Promise<void> {
  const { max } = consentLimits.consents;
  if ((await db.em.count(OAuthConsent, { userId })) < max) return;
  throw conflict('LIMIT_REACHED', errorTexts.tooManyConnectedApps({ max }));
}

const together = (earlier: string[] = [], added: string[]) => [...new Set([...earlier, ...added])];

function addForHost(consent: OAuthConsent | null, host: string, scopes: string[]) {
  const hosts = consent?.scopesByHost ?? [];
  const earlier = hosts.find((one) => one.host === host);
  const others = hosts.filter((one) => one !== earlier);

  const all = [...others, { host, scopes: together(earlier?.scopes, scopes) }];
  return all.slice(-consentLimits.hosts.max);
}

/** Adds scopes to what a locked user has allowed before. */
export async function saveConsent(
  tx: Call,
  key: ConsentKey,
  scopes: string[],
  host?: string,
): Promise<void> {
  const now = tx.clock.now();
  const earlier = await tx.db.em.findOne(OAuthConsent, key);
  const id = earlier?.id ?? newId();
  const changes = {
    scopes: together(earlier?.scopes, scopes),
    scopesByHost: host ? addForHost(earlier, host, scopes) : (earlier?.scopesByHost ?? null),
    updatedAt: now,
  };

  if (earlier) {
    await tx.db.em.nativeUpdate(OAuthConsent, id, changes);
  } else {
    await checkRoom(tx, key.userId);
    const applicationId = tx.application.id;
    await tx.db.em.insert(OAuthConsent, { id, ...key, applicationId, createdAt: now, ...changes });
  }

  await recordEvent(tx, {
    type: 'consent.granted',
    userId: key.userId,
    organizationId: key.organizationId,
    data: { consentId: id, clientId: key.clientId, resourceId: key.resourceId, scopes },
  });
}
