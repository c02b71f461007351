import type { Context } from '../context.ts';

/** Who may reach a field. For an entity lookup, `args` is the representation. */
export interface Rule {
  /** In words, for the generated page on who may call what. */
  who: string;
  /** The field never looks at the caller, so no credential, good or stale, matters to it. */
  isPublic?: boolean;
  /** The same, but only with certain arguments. */
  isPublicWith?(args: Record<string, unknown>): boolean;
  /** Throws a PosternError to refuse. */
  check(context: Context, args: Record<string, unknown>, parent: unknown): void | Promise<void>;
}

/** Rules by type and field. `__resolveReference` is the rule for an entity lookup. */
export type Rules = Record<string, Record<string, Rule>>;

/** Checks in order, and stops at the first refusal. */
export function all(...rules: Rule[]): Rule {
  return {
    who: rules.map((rule) => rule.who).join(', and '),
    async check(context, args, parent) {
      for (const rule of rules) await rule.check(context, args, parent);
    },
  };
}
