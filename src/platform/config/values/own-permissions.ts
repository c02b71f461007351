import { z } from 'zod';

const MAX_PERMISSIONS = 500;
const KEY = /^(?=.{1,64}$)[a-z][a-z0-9_-]*([.:][a-z0-9_-]+)*$/;

/** These prefixes are reserved for built-in permissions, since a later release may add more. */
export const RESERVED_PERMISSION = /^(org|members|roles|api_keys|audit|sso|webhooks|users)\./;

/** Reads `key` or `key=description` entries, separated by commas or lines. */
export const ownPermissions = z.string().transform((text, context) => {
  const permissions = new Map<string, string>();

  for (const entry of text.split(/[,\n]/).filter((one) => one.trim())) {
    const [key = '', ...description] = entry.split('=').map((part) => part.trim());

    if (!KEY.test(key)) {
      context.addIssue(`has "${key}", which is not a key like orders.write of up to 64 characters`);
    } else if (RESERVED_PERMISSION.test(key)) {
      context.addIssue(`has "${key}", whose first part is kept for Postern's own permissions`);
    }
    permissions.set(key, description.join('=') || key);
  }

  if (permissions.size > MAX_PERMISSIONS) context.addIssue(`must list at most ${MAX_PERMISSIONS}`);
  return permissions;
});
