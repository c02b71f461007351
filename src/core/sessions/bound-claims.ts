export const MAX_ORGS_IN_TOKEN = 20;

/**
 * Bytes of JSON that `roles`, `features`, `scope` and `orgs` share. With the other claims and an RSA
 * signature, the token then still fits a cookie of 4096 bytes.
 */
const MAX_LIST_BYTES = 1600;

const QUOTES_AND_COMMA = 3;
const ONE_ORG = 36 + QUOTES_AND_COMMA;
const FEATURES_NAME = '"features":[]'.length;

export interface BoundedClaims {
  roles: string[];
  features?: string[];
  scope: string;
  orgs: string[];
  /** Lists the claims that were truncated to fit. */
  truncated?: string[];
}

function sizeOf(items: string[], separator: number): number {
  return items.reduce((size, item) => size + item.length + separator, 0);
}

function takeWithin(items: string[], bytes: number, separator: number): string[] {
  let used = 0;
  return items.filter((item) => {
    used += item.length + separator;
    return used <= bytes;
  });
}

/**
 * Truncates the list claims to fit the size limit. Roles and features are always kept whole.
 * Permissions have the next priority, since they decide access, and organizations get the rest.
 */
export function boundClaims(
  roles: string[],
  permissions: string[],
  all: string[],
  features?: string[],
): BoundedClaims {
  const featureBytes = features ? FEATURES_NAME + sizeOf(features, QUOTES_AND_COMMA) : 0;
  const room = MAX_LIST_BYTES - sizeOf(roles, QUOTES_AND_COMMA) - featureBytes;
  const keys = takeWithin(permissions, room - ONE_ORG, 1);
  const orgs = takeWithin(
    all.slice(0, MAX_ORGS_IN_TOKEN),
    room - sizeOf(keys, 1),
    QUOTES_AND_COMMA,
  );

  const truncated = [
    ...(keys.length < permissions.length ? ['scope'] : []),
    ...(orgs.length < all.length ? ['orgs'] : []),
  ];
  return {
    roles,
    features,
    scope: keys.join(' '),
    orgs,
    ...(truncated.length > 0 && { truncated }),
  };
}
