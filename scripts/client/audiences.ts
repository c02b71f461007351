import type { AnyRule } from '../../src/api/graphql/rules/rule.ts';

/** Whom a set of generated operations is for. */
export interface Audience {
  /** Whether they can call a field that has this rule. */
  calls(field: string, rule?: AnyRule): boolean;
  /** Guarded fields that they may read of whatever they asked for, and so get with it. */
  alsoReads: string[];
}

/** Fields that only @postern/verify calls. */
const FOR_SERVICES = ['revocations', 'renewAccess'];

export const frontends: Audience = {
  calls: (field) => !FOR_SERVICES.includes(field),
  alsoReads: [],
};

/** Goes by the rule's description. A test compares the outcome with the table of fields by callers. */
function admitsAdminKey({ who }: AnyRule): boolean {
  const conditions = who.split(', and ');
  const needsUser = (one: string) => one.startsWith('A signed-in user') && !/admin key/i.test(one);
  return /admin key/i.test(who) && !conditions.some(needsUser);
}

export const backends: Audience = {
  calls: (field, rule) => !rule || field === 'currentAdminKey' || admitsAdminKey(rule),
  alsoReads: ['administration', 'metadata', 'adminMetadata', 'plan'],
};
