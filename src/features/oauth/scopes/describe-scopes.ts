import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { translatorFor } from '../../../core/languages/translator-for.ts';
import type { Config } from '../../../platform/config/read-config.ts';
import type { Value } from '../../../platform/languages/phrase.ts';
import { identityWords, permissionWords } from './words.ts';

const KINDS = ['IDENTITY', 'PERSONAL', 'PERMISSION'] as const;

export interface ScopeDescription<Text = string> {
  scope: string;
  kind: (typeof KINDS)[number];
  name: Text;
  description: Text | null;
}

/** The resource that the scopes are for, if there is one. */
type Offering = { personalScopes: { name: string; description: string }[] } | null | undefined;

function wordsFor(config: Config, scope: string, resource: Offering): ScopeDescription<Value> {
  const identity = identityWords.get(scope);
  if (identity)
    return { scope, kind: 'IDENTITY', name: identity.name(), description: identity.description() };

  const personal = resource?.personalScopes.find(({ name }) => name === scope);
  if (personal) return { scope, kind: 'PERSONAL', name: personal.description, description: null };

  const builtIn = permissionWords.get(scope);
  const name = builtIn?.name() ?? config.permissions.get(scope) ?? scope;
  return { scope, kind: 'PERMISSION', name, description: builtIn?.description() ?? null };
}

/**
 * Puts scopes into the caller's language: first who they are, then their own data, then permissions.
 * A scope that is no longer offered is named by its key. Without a session, pass the saved `locale`.
 */
export async function describeScopes(
  call: Call,
  scopes: string[],
  resource: Offering,
  locale = signedInAs(call.actor)?.user.locale,
): Promise<ScopeDescription[]> {
  const t = await translatorFor(call, locale);
  const order = [...identityWords.keys()];

  return [...new Set(scopes)]
    .map((scope) => wordsFor(call.config, scope, resource))
    .sort(
      (a, b) =>
        KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
        order.indexOf(a.scope) - order.indexOf(b.scope),
    )
    .map(({ name, description, ...rest }) => ({
      ...rest,
      name: t(name),
      description: description === null ? null : t(description),
    }));
}
