import { assignablePermissions } from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import { spellingsOf } from '../../../core/oauth/resources.ts';
import { isIdentityScope } from '../../../core/oauth/scopes.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { badInput } from '../../../platform/errors/errors.ts';

/** Returns the URL of the application's resource, as the resource spells it. */
export async function requireResourceUrl(
  { db }: Call,
  applicationId: string,
  url: string,
): Promise<string> {
  const resource = await db.em.findOne(OAuthResource, { applicationId, url: spellingsOf(url) });
  if (resource) return resource.url;

  throw badInput('defaultResource', "Must be the URL of a resource of the client's application.");
}

/** Refuses a scope that the client could never get, which is most likely misspelled. */
export async function checkScopesExist(
  { db, config }: Call,
  applicationId: string,
  scopes: string[],
): Promise<void> {
  const identity = scopes.find(isIdentityScope);
  if (identity) throw badInput('scopes', `Leave out ${identity}. Every client may ask for it.`);

  const catalog = assignablePermissions(config);
  const others = scopes.filter((scope) => !catalog.includes(scope));
  if (others.length === 0) return;

  const resources = await db.em.find(OAuthResource, { applicationId });
  const personal = new Set(resources.flatMap((one) => one.personalScopes.map(({ name }) => name)));
  const unknown = others.find((scope) => !personal.has(scope));
  if (!unknown) return;

  throw badInput(
    'scopes',
    `${unknown} is neither a permission nor a personal scope of one of the application's resources.`,
  );
}
