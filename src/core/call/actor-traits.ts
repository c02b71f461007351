import type { AdminKey } from '../../db/entities/admin-key.ts';
import type { ActorType } from '../../db/entities/event.ts';
import type { ApiKey } from '../../db/entities/organization.ts';
import type { BudgetName } from '../../platform/config/budgets.ts';
import type { Actor, ServiceActor, UserActor } from './actor.ts';

/**
 * Identifies the revocable row behind a caller's credential. Do not rename the types: they are part
 * of stored hashes.
 */
export interface Credential {
  type: 'session' | 'api-key' | 'admin-key' | 'service-key';
  id: string;
}

/** Where a caller's permissions in an organization come from. */
export type AuthoritySource =
  | { from: 'nowhere' }
  | { from: 'server' }
  | { from: 'session'; signedIn: UserActor }
  | { from: 'apiKey'; key: ApiKey }
  | { from: 'adminKey'; key: AdminKey };

/** Everything that depends on the kind of actor. Every kind must define every trait. */
export interface ActorTraits {
  /** What `recheckCredential` checks after a wait for a lock. It also scopes Idempotency-Keys. */
  credential: Credential | null;
  authority: AuthoritySource;
  /** The user whose memberships apply: the signed-in user, or an API key's creator. */
  principalId: string | null;
  /**
   * The rate limit that each root field counts against. If null, only the fields' own limits apply,
   * such as those by IP address.
   */
  budget: { name: BudgetName; key: string } | null;
  /** Whether it skips the step-up on fields that serve both programs and users. */
  exemptFromStepUp: boolean;
  /**
   * The only queries that it may use. For a mutation or in a cookie, its credential counts as
   * invalid. If null, the rules alone decide.
   */
  onlyQueries: readonly string[] | null;
  /** How the actor is recorded in events. */
  audit: { type: ActorType; id: string | null };
}

export function traitsOf(actor: Actor): ActorTraits {
  switch (actor.kind) {
    case 'anonymous':
      return {
        credential: null,
        authority: { from: 'nowhere' },
        principalId: null,
        budget: null,
        exemptFromStepUp: false,
        onlyQueries: null,
        audit: { type: 'ANONYMOUS', id: null },
      };

    case 'operator':
      return {
        credential: null,
        authority: { from: 'server' },
        principalId: null,
        budget: null,
        exemptFromStepUp: true,
        onlyQueries: null,
        audit: { type: 'OPERATOR', id: null },
      };

    case 'user':
      return {
        credential: { type: 'session', id: actor.session.id },
        authority: { from: 'session', signedIn: actor },
        principalId: actor.user.id,
        budget: { name: 'user', key: actor.user.id },
        exemptFromStepUp: false,
        onlyQueries: null,
        audit: { type: 'USER', id: actor.user.id },
      };

    case 'apiKey':
      return {
        credential: { type: 'api-key', id: actor.key.id },
        authority: { from: 'apiKey', key: actor.key },
        principalId: actor.key.userId,
        budget: { name: 'apiKey', key: actor.key.id },
        exemptFromStepUp: true,
        onlyQueries: null,
        audit: { type: 'API_KEY', id: actor.key.id },
      };

    case 'adminKey':
      return {
        credential: { type: 'admin-key', id: actor.key.id },
        authority: { from: 'adminKey', key: actor.key },
        principalId: null,
        budget: { name: 'adminKey', key: actor.key.id },
        exemptFromStepUp: true,
        onlyQueries: null,
        audit: { type: 'ADMIN_KEY', id: actor.key.id },
      };

    case 'service':
      return {
        credential: { type: 'service-key', id: actor.key.id },
        authority: { from: 'nowhere' },
        principalId: null,
        budget: { name: 'serviceKey', key: actor.key.id },
        exemptFromStepUp: false,
        onlyQueries: ['revocations'],
        // It never reaches a mutation, so no event names it.
        audit: { type: 'ANONYMOUS', id: null },
      };
  }
}

/** Returns the user and session of a signed-in caller, or null for any other actor. */
export function signedInAs(actor: Actor): UserActor | null {
  const { authority } = traitsOf(actor);
  return authority.from === 'session' ? authority.signedIn : null;
}

export function apiKeyOf(actor: Actor): ApiKey | null {
  const { authority } = traitsOf(actor);
  return authority.from === 'apiKey' ? authority.key : null;
}

export function adminKeyOf(actor: Actor): AdminKey | null {
  const { authority } = traitsOf(actor);
  return authority.from === 'adminKey' ? authority.key : null;
}

/** Whether it is an API key or an admin key: a program that may act, with no session. */
export function isKey(actor: Actor): boolean {
  return apiKeyOf(actor) !== null || adminKeyOf(actor) !== null;
}

export function serviceKeyOf(actor: Actor): ServiceActor['key'] | null {
  return actor.kind === 'service' ? actor.key : null;
}
