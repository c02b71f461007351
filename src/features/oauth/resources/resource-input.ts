import { z } from 'zod';
import { assignablePermissions } from '../../../core/access/permissions.ts';
import { isOwnUrl } from '../../../core/oauth/audiences.ts';
import { isIdentityScope } from '../../../core/oauth/scopes.ts';
import type { Config } from '../../../platform/config/read-config.ts';
import { RESERVED_PERMISSION } from '../../../platform/config/values/own-permissions.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import { clientName, findUrlSyntaxProblem, listOf, scopeName } from '../clients/client-input.ts';
import { clientLimits } from '../clients/client-limits.ts';

function findResourceUrlProblem(config: Config, text: string): string | undefined {
  const { max } = clientLimits.resourceUrl;
  if (text.length > max) return `Must be at most ${max} characters.`;

  const problem = findUrlSyntaxProblem(text);
  if (problem) return problem;

  const { protocol, href, origin } = new URL(text);
  if (!['https:', 'http:'].includes(protocol)) return 'Must begin with https:// or http://.';
  // Clients send a URL in its normal form, and services compare it letter by letter.
  if (text !== href && text !== origin) return `Must be written in its normal form, ${href}`;
  return isOwnUrl(config, text) ? "Must not be one of Postern's own URLs." : undefined;
}

export function resourceUrl(config: Config) {
  return z.string().superRefine((text, context) => {
    const problem = findResourceUrlProblem(config, text);
    if (problem) context.addIssue(problem);
  });
}

/** Anyone may grant a personal scope, and services read `scope` as permissions. */
function findShadowed(config: Config, name: string): string | undefined {
  const lower = name.toLowerCase();

  if (isIdentityScope(lower) || ['address', 'phone'].includes(lower)) {
    return `${name} is an identity scope. Choose another name.`;
  }
  if (assignablePermissions(config).includes(lower)) {
    return `${name} is a permission. List it among the permissions, or choose another name.`;
  }
  return RESERVED_PERMISSION.test(lower)
    ? `The first part of ${name} is kept for Postern's own permissions.`
    : undefined;
}

const personalScope = z.object({
  name: scopeName.regex(/^[^,]*$/, 'Must have no comma.'),
  description: lineOfText(clientLimits.description.max),
});

export const resourceSettings = z.object({
  name: clientName.nullish(),
  permissions: listOf(scopeName, clientLimits.scopes.max).nullish(),
  personalScopes: listOf(personalScope, clientLimits.personalScopes.max)
    .refine(
      (scopes) => new Set(scopes.map(({ name }) => name)).size === scopes.length,
      'Must not name a scope twice.',
    )
    .nullish(),
  allowMetadataDocuments: z.boolean().nullish(),
  allowRegistration: z.boolean().nullish(),
});

export type ResourceSettings = z.output<typeof resourceSettings>;

/** `kept` are the permissions that the resource has already, which may have left the catalog. */
export function checkOffers(config: Config, given: ResourceSettings, kept: string[] = []): void {
  const known = [...assignablePermissions(config), ...kept];
  const unknown = given.permissions?.find((permission) => !known.includes(permission));
  if (unknown) {
    throw badInput(
      'permissions',
      `${unknown} is no permission. Add it to POSTERN_PERMISSIONS, or make it a personal scope.`,
    );
  }

  for (const [index, { name }] of given.personalScopes?.entries() ?? []) {
    const problem = findShadowed(config, name);
    if (problem) throw badInput(`personalScopes.${index}.name`, problem);
  }
}
