import type { IRule } from 'graphql-shield';
import type { Context } from '../context.ts';
import type { ResolverFn, Resolvers, Scalars } from '../generated/types.ts';
import { Shield } from './load-shield.ts';

/** Who may reach a field: a Shield rule, and what the server and the docs need to know about it. */
export interface AnyRule {
  shield: IRule | ReturnType<typeof Shield.chain>;
  /** In words, for the generated page on who may call what. */
  who: string;
  /** The field never looks at the caller, so no credential, good or stale, matters to it. */
  isPublic?: boolean;
  /** The same, but only with certain arguments. They may not have been validated yet. */
  isPublicWith?(args: object): boolean;
}

/** A rule that reads `Args` and `Parent`. It compiles only on a field that has them. */
export interface Rule<Args = unknown, Parent = unknown> extends AnyRule {
  /** Never set. It carries the two types, which Shield's own rules do not have. */
  reads?: (args: Args, parent: Parent) => void;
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

/** Never cached: a result must not outlive a sign-out in the same document. */
function shieldRule<Args, Parent>(passes: Reader<Args, Parent, boolean | Promise<boolean>>): IRule {
  return Shield.rule({ cache: 'no_cache' })((parent: Parent, args: Args, context: Context) =>
    passes(context, args, parent),
  );
}

/** `check` refuses by throwing a PosternError. It returns nothing, so no `false` can be ignored. */
export function rule<Args = unknown, Parent = unknown>(
  who: string,
  check: Reader<Args, Parent, undefined | Promise<void>>,
): Rule<Args, Parent> {
  return {
    who,
    shield: shieldRule<Args, Parent>(async (...given) => {
      await check(...given);
      return true;
    }),
  };
}

/** Every rule must pass. They run in order, and stop at the first refusal. */
export function chain<Args = unknown, Parent = unknown>(
  ...rules: NoInfer<Rule<Args, Parent>>[]
): Rule<Args, Parent> {
  return {
    who: rules.map(({ who }) => who).join(', and '),
    shield: Shield.chain(...rules.map(({ shield }) => shield)),
  };
}

/** `required` must pass when `applies` says so. Otherwise the field is let through. */
export function when<Args = unknown, Parent = unknown>(
  who: string,
  applies: Reader<Args, Parent, boolean>,
  required: NoInfer<Rule<Args, Parent>>,
): Rule<Args, Parent> {
  const exempt = shieldRule<Args, Parent>((...given) => !applies(...given));
  return { who, shield: Shield.race(exempt, required.shield) };
}
