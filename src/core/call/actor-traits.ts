import type { ActorType } from '../../db/entities/event.ts';
import type { ApiKey } from '../../db/entities/organization.ts';
import type { BudgetName } from '../../platform/config/budgets.ts';
import type { Actor, ServiceActor, UserActor } from './actor.ts';

/** The revocable row that a caller's credential stands for. The types are part of stored hashes. */
export interface Credential {
  type: 'session' | 'api-key' | 'service-key';
  id: string;
}

/** Where a caller's permissions in an organization come from. */
export type AuthoritySource =
  | { from: 'nowhere' }
  | { from: 'server' }
  | { from: 'session'; signedIn: UserActor }
  | { from: 'apiKey'; key: ApiKey };

/** Everything that Postern decides by the kind of actor. No trait is optional. */
export interface ActorTraits {
  /** It is checked again after a wait for a lock, and tells callers' Idempotency-Keys apart. */
  credential: Credential | null;
  authority: AuthoritySource;
  /** The user whose memberships the caller relies on: themself, or an API key's creator. */
  principalId: string | null;
  /** The rate limit that each root field spends. Without one, fields have limits by IP address. */
  budget: { name: BudgetName; key: string } | null;
  /** Whether it passes without a step-up where a field serves programs as well as people. */
  exemptFromStepUp: boolean;
  /** The only root fields that it may use, beside the public ones. Null leaves it to the rules. */
  confinedTo: readonly string[] | null;
  /** How events name it. */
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
        confinedTo: null,
        audit: { type: 'ANONYMOUS', id: null },
      };

    case 'operator':
      return {
        credential: null,
        authority: { from: 'server' },
        principalId: null,
        budget: null,
        exemptFromStepUp: true,
        confinedTo: null,
        audit: { type: 'OPERATOR', id: null },
      };

    case 'user':
      return {
        credential: { type: 'session', id: actor.session.id },
        authority: { from: 'session', signedIn: actor },
        principalId: actor.user.id,
        budget: { name: 'user', key: actor.user.id },
        exemptFromStepUp: false,
        confinedTo: null,
        audit: { type: 'USER', id: actor.user.id },
      };

    case 'apiKey':
      return {
        credential: { type: 'api-key', id: actor.key.id },
        authority: { from: 'apiKey', key: actor.key },
        principalId: actor.key.userId,
        budget: { name: 'apiKey', key: actor.key.id },
        exemptFromStepUp: true,
        confinedTo: null,
        audit: { type: 'API_KEY', id: actor.key.id },
      };

    case 'service':
      return {
        credential: { type: 'service-key', id: actor.key.id },
        authority: { from: 'nowhere' },
        principalId: null,
        budget: { name: 'serviceKey', key: actor.key.id },
        exemptFromStepUp: false,
        confinedTo: ['revocations'],
        // It can change something only through a public field, as anyone can.
        audit: { type: 'ANONYMOUS', id: null },
      };
  }
}

/** The user and session of a caller who is signed in. */
export function signedInAs(actor: Actor): UserActor | null {
  const { authority } = traitsOf(actor);
  return authority.from === 'session' ? authority.signedIn : null;
}

export function apiKeyOf(actor: Actor): ApiKey | null {
  const { authority } = traitsOf(actor);
  return authority.from === 'apiKey' ? authority.key : null;
}

export function serviceKeyOf(actor: Actor): ServiceActor['key'] | null {
  return actor.kind === 'service' ? actor.key : null;
}
