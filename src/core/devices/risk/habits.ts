import type { LastSeen, SignInHabits, User } from '../../../db/entities/user.ts';
import { DAY, unixSeconds } from '../../../platform/clock.ts';
import { prepared } from '../../../platform/postgres/prepared-statements.ts';
import type { Call } from '../../call/call.ts';
import { firstBrowser } from '../../languages/user-languages.ts';

export type RiskReason = 'NEW_DEVICE' | 'ATYPICAL_LOCATION';

const USUAL_DAYS = 180;
const MAX_REMEMBERED = 20;

const MERGE_HABITS = `sign_in_habits = coalesce(sign_in_habits, '{}') || $2`;
const NOTE_SIGN_IN = prepared(
  `update users set ${MERGE_HABITS}, last_sign_in_at = $3 where id = $1`,
);

function today({ clock }: Call): number {
  return Math.floor(unixSeconds(clock.now()) / DAY);
}

/** Hashes the User-Agent without its version numbers, so a browser update does not change it. */
export function browserKind({ remote, secrets }: Call): string {
  const words = (remote.userAgent ?? '').replace(/\d[\w.]*/g, '');
  return secrets.keyedHash('browser-kind', words).slice(0, 16);
}

/** Returns whether a value has not been seen recently. With no history, nothing is unusual. */
function isUnusual(call: Call, seen: LastSeen, value?: string): boolean {
  if (value === undefined || Object.keys(seen).length === 0) return false;
  return today(call) - (seen[value] ?? Number.NEGATIVE_INFINITY) > USUAL_DAYS;
}

export function findRisks(call: Call, user: User, provedDevice: boolean): RiskReason[] {
  const { browsers = {}, countries = {} } = user.signInHabits ?? {};
  const reasons: RiskReason[] = [];

  if (!provedDevice && isUnusual(call, browsers, browserKind(call))) {
    reasons.push('NEW_DEVICE');
  }
  if (isUnusual(call, countries, call.remote.country)) reasons.push('ATYPICAL_LOCATION');
  return reasons;
}

function withLatest(seen: LastSeen, value: string | undefined, day: number): LastSeen {
  if (value === undefined || seen[value] === day) return seen;

  const others = Object.entries(seen).filter(([other]) => other !== value);
  const kept = others.sort(([, a], [, b]) => b - a).slice(0, MAX_REMEMBERED - 1);
  return Object.fromEntries([[value, day], ...kept]);
}

export async function saveHabits(tx: Call, user: User, changes: SignInHabits): Promise<void> {
  // Merged in SQL, since `user` does not show what this transaction has saved already.
  await tx.db.query(`update users set ${MERGE_HABITS} where id = $1`, [user.id, changes]);
}

/**
 * Records the browser and country as usual for this user. Call it only after every sign-in step has
 * passed, or a stolen password alone would make an attacker's browser look usual.
 */
export async function noteSignIn(tx: Call, user: User): Promise<void> {
  const { browsers = {}, countries = {}, languages } = user.signInHabits ?? {};
  const learnsLanguages = !languages && findRisks(tx, user, false).length === 0;
  const latest = {
    ...(learnsLanguages && firstBrowser(tx)),
    browsers: withLatest(browsers, browserKind(tx), today(tx)),
    countries: withLatest(countries, tx.remote.country, today(tx)),
  };

  await tx.db.query(NOTE_SIGN_IN, [user.id, latest, tx.clock.now()]);
}
