import type { OAuthClient } from '../../db/entities/oauth.ts';
import type { Runtime } from '../../db/runtime.ts';
import type { BudgetName } from '../../platform/config/budgets.ts';
import { forbidden, unauthenticated } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { networkOf } from '../../platform/formats/ip-address.ts';
import type { Application } from '../applications/application.ts';
import type { Actor, UserActor } from './actor.ts';
import { apiKeyOf, isKey, signedInAs } from './actor-traits.ts';

/** The other end of a request: its IP address, its browser, and the headers that features read. */
export interface Remote {
  ip: string | null;
  userAgent: string | null;
  idempotencyKey: string | null;
  /** A two-letter country code, or `T1` for Tor, as a trusted proxy reported it. */
  country?: string;
  /** The Accept-Language header. */
  languages?: string;
  deviceProof?: string;
  /** The answer to the application's bot check. */
  botCheck?: string;
  /** The Origin header, or else the Referer. */
  referrer?: string;
  /** The Origin header: the page that is calling. */
  origin?: string;
  /** True if that is one of Postern's own pages, and it takes its tokens as cookies. */
  isHostedPage?: boolean;
  /** The trusted-browser tokens from the request's header or cookie. */
  trustedBrowser?: string;
}

/** One request or command: who asks, from where, and under which application's policy. */
export interface Call extends Runtime {
  application: Application;
  remote: Remote;
  actor: Actor;
  /** The OAuth client that the call is for. Such a call sees its grants, and no other session. */
  client?: OAuthClient;
}

/** A call made by a command or by Postern itself. */
export function operatorCall(runtime: Runtime, application: Application): Call {
  const remote = { ip: null, userAgent: null, idempotencyKey: null };
  return { ...runtime, application, remote, actor: { kind: 'operator' } };
}

/** The caller's user and session. Throws unless the caller is a signed-in user. */
export function signedInUser({ actor }: Call): UserActor {
  const signedIn = signedInAs(actor);
  if (signedIn) return signedIn;

  if (!isKey(actor)) throw unauthenticated();

  const key = apiKeyOf(actor) ? 'An API key' : 'An admin key';
  throw forbidden('USER_REQUIRED', untranslated(`${key} cannot do this.`));
}

/** The caller's IP address, as rate limits count it. */
export function networkOfCall({ remote }: Call): string {
  return networkOf(remote.ip ?? 'unknown');
}

export function limitByIp(call: Call, budget: BudgetName): Promise<void> {
  return call.rateLimits.spend(budget, networkOfCall(call));
}

/** Runs `check`, and counts it by IP address if it throws INVALID_CODE or its result `isWrong`. */
export function guessByIp<Result>(
  call: Call,
  budget: BudgetName,
  check: () => Promise<Result>,
  isWrong?: (result: Result) => boolean,
): Promise<Result> {
  return call.rateLimits.guess(budget, networkOfCall(call), { check, isWrong });
}

/** Applies a rate limit by email address. It counts the same whether or not an account exists. */
export function limitByEmail(call: Call, budget: BudgetName, email: string): Promise<void> {
  return call.rateLimits.spend(budget, `${call.application.directoryId}:${email}`);
}
