import type { Application } from '../../../core/applications/application.ts';
import { methodsThat } from '../../../core/applications/sign-in-methods.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { languagesOf } from '../../../core/languages/choose-locale.ts';
import { findAudienceHolders } from '../../../core/oauth/audiences.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { audienceOf } from '../../../core/sessions/token-claims.ts';
import { badInput, conflict } from '../../../platform/errors/errors.ts';

const FALLBACK_METHODS = methodsThat('worksWithoutSetup');

/** Refuses an audience that third parties' tokens or ID tokens have. They would pass for sessions. */
async function checkAudienceOfOAuth(tx: Call, audience: string): Promise<void> {
  const holders = await findAudienceHolders(tx, audience);

  if (holders.includes('client')) {
    throw conflict('AUDIENCE_TAKEN', 'This audience is the id of an OAuth client.');
  }
  if (holders.includes('resource') || audience === endpointUrl(tx.config, 'userinfo')) {
    throw conflict('AUDIENCE_TAKEN', 'This audience is a resource, which third parties may use.');
  }
}

/**
 * Refuses an audience that another directory uses. All directories share one issuer and its keys,
 * so only the audience keeps a service from accepting another directory's tokens. An application's
 * id is always reserved, since it is the default audience.
 */
export async function checkAudience(tx: Call, application: Application): Promise<void> {
  const audience = audienceOf(application);
  await checkAudienceOfOAuth(tx, audience);

  const clash = await tx.db.kysely
    .selectFrom('applications')
    .select('id')
    .where('directoryId', '<>', application.directoryId)
    .where((eb) =>
      eb.or([
        eb(eb.ref('policy', '->>').key('audience'), '=', audience),
        eb(eb.cast('id', 'text'), '=', audience),
      ]),
    )
    .limit(1)
    .executeTakeFirst();
  if (!clash) return;

  throw conflict('AUDIENCE_TAKEN', 'An application of another directory has this audience.');
}

export function checkDeactivation({ actor }: Call, application: Application): void {
  if (application.isDefault) {
    throw conflict('DEFAULT_APPLICATION', 'The default application must stay active.');
  }
  if (signedInAs(actor)?.session.applicationId === application.id) {
    throw conflict('WOULD_LOCK_OUT', 'You are signed in to this application. Use another.');
  }
}

/** Refuses a set of sign-in methods that could lock the server's admins out. */
export function checkMethods({ actor }: Call, before: Application, after: Application): void {
  const dropped = before.policy.methods.filter((method) => !after.policy.methods.includes(method));
  const lockOut = (why: string) =>
    conflict('WOULD_LOCK_OUT', `${why} Use force if another method is known to work.`);

  if (
    after.isDefault &&
    dropped.length > 0 &&
    !after.policy.methods.some((method) => FALLBACK_METHODS.includes(method))
  ) {
    throw lockOut(`The default application would have none of ${FALLBACK_METHODS.join(', ')}.`);
  }

  const session = signedInAs(actor)?.session;
  if (session?.applicationId === after.id && dropped.some((method) => method === session.method)) {
    throw lockOut(`You signed in to this application by ${session.method}.`);
  }
}

/** Refuses a bot check that nobody could pass. */
export function checkBotCheck({ config }: Call, { policy }: Application): void {
  if (policy.botCheck !== 'TURNSTILE' || config.turnstileSiteKey) return;
  throw badInput('policy.botCheck', 'Needs TURNSTILE_SITE_KEY and TURNSTILE_SECRET_KEY to be set.');
}

export function checkDefaultLanguage(application: Application): void {
  const offered = languagesOf(application);
  const { defaultLanguage } = application.policy;
  if (offered.includes(defaultLanguage)) return;

  throw badInput(
    'policy.defaultLanguage',
    `Cannot be ${defaultLanguage} without texts in it. The other languages are ${offered.join(', ')}.`,
  );
}
