import type { IRule } from 'graphql-shield';
import type { Context } from '../context.ts';
import type { ResolverFn, Resolvers, Scalars } from '../generated/types.ts';
import { Shield } from './load-shield.ts';

export type ShieldedContext = Context & Parameters<IRule['resolve']>[2];

/** Who may reach a field: a Shield rule, and what the server and the docs need to know about it. */
export interface AnyRule {
  shield: IRule | ReturnType<typeof Shield.chain>;
  /** A description of who passes the rule, for the generated permissions reference. */
  who: string;
  /** True if the field ignores the caller, so an invalid or expired credential does not fail it. */
  isPublic?: boolean;
  /** Like `isPublic`, but only for certain arguments. They may not have been validated yet. */
  isPublicWith?(args: object): boolean;
}

/** The names of a field's arguments or, for a mutation, of the fields of its input. */
type NamesIn<Args> = Args extends unknown
  ? 'input' extends keyof Args
    ? keyof NonNullable<Args['input']>
    : keyof Args
  : never;

/**
 * A rule that reads `Args` and `Parent`. It compiles only on a field that has them. The two
 * properties are never set: they make the compiler check what Shield's own types do not.
 */
export interface Rule<Args = unknown, Parent = unknown, Names = NamesIn<Args>> extends AnyRule {
  reads?: (args: Args, parent: Parent) => void;
  /** Without this, an optional argument with a misspelt name would fit any field. */
  names?: Names;
}

type Reader<Args, Parent, Result> = (context: Context, args: Args, parent: Parent) => Result;

type RuleFor<Resolver> =
  Resolver extends ResolverFn<infer _Result, infer Parent, Context, infer Args>
    ? Rule<Args, Parent>
    : never;

type FieldRules<Fields> = {
  [Field in Exclude<
    keyof Fields,
    '__isTypeOf' | '__resolveType'
  >]?: Field extends '__resolveReference' ? Rule<{ id: string }> : RuleFor<Fields[Field]>;
};

/** An area's rules by type and field. `__resolveReference` is the rule for an entity lookup. */
export type Rules = {
  [Type in Exclude<keyof Resolvers, keyof Scalars>]?: FieldRules<NonNullable<Resolvers[Type]>>;
};

/** The rules of all areas, as the server looks them up by name. */
export type RulesByName = Record<string, Record<string, AnyRule>>;

/**
 * Creates an uncached Shield rule. A cached result could outlive a sign-out in the same document.
 */
function shieldRule<Args, Parent>(passes: Reader<Args, Parent, boolean | Promise<boolean>>): IRule {
  return Shield.rule({ cache: 'no_cache' })((parent: Parent, args: Args, context: Context) =>
    passes(context, args, parent),
  );
}

/**
 * Creates a rule. `check` refuses by throwing a PosternError. Its type forbids a return value, so
 * that a check cannot return `false` and have it ignored.
 */
export function rule<Args = unknown, Parent = unknown>(
  who: string,
  check: Reader<Args, Parent, undefined | Promise<void>>,
): Rule<Args, Parent> {
  return {
    who,
    shield: shieldRule<Args, Parent>(async (context, args, parent) => {
      await check(context, args, parent);
      return true;
    }),
  };
}

/** Every rule must pass. They run in order, and stop at the first refusal. */
export function chain<Args = unknown, Parent = unknown>(
  ...rules: [NoInfer<Rule<Args, Parent>>, ...NoInfer<Rule<Args, Parent>>[]]
): Rule<Args, Parent> {
  return {
    who: rules.map(({ who }) => who).join(', and '),
    shield: Shield.chain(...rules.map(({ shield }) => shield)),
  };
}

/** Enforces `required` only if `applies` returns true. Otherwise the rule passes. */
export function when<Args = unknown, Parent = unknown>(
  who: string,
  applies: Reader<Args, Parent, boolean>,
  required: NoInfer<Rule<Args, Parent>>,
): Rule<Args, Parent> {
  const exempt = shieldRule<Args, Parent>((...given) => !applies(...given));
  return { who, shield: Shield.race(exempt, required.shield) };
}
