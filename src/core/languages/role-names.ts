import { listOf } from '../../platform/languages/formats.ts';
import type { Formatted, Value } from '../../platform/languages/phrase.ts';
import { builtInRoles } from '../access/permissions.ts';

/** The screens define these texts, so a role has one name there, on pages and in mail. */
function translatable(name: string): Value {
  const [slug] = [...builtInRoles].find(([, role]) => role.name === name) ?? [];
  return slug ? { id: `permissions.${slug}Role`, english: name, values: {} } : name;
}

/** The built-in roles are stored in English, and are translated while nobody has renamed them. */
export function listOfRoles(names: string[]): Formatted {
  return listOf(names.map(translatable));
}
