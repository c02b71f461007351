import type { RulesByName } from '../../src/api/graphql/rules/rule.ts';
import * as areas from '../../src/api/graphql/schema/generated/rules.ts';
import {
  builtInRoles,
  directoryPermissions,
  organizationPermissions,
} from '../../src/core/access/permissions.ts';
import { GENERATED_NOTICE, markdownTable } from '../markdown-table.ts';

const ACRONYMS = /\b(api|mfa|sso)\b/gi;

/** Turns an export's name into a heading: `apiKeyRules` becomes "API key". */
function headingOf(name: string): string {
  const words = name.replace(/Rules$/, '').replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`);
  return words
    .replace(/^./, (first) => first.toUpperCase())
    .replace(ACRONYMS, (word) => word.toUpperCase())
    .replace('Oauth', 'OAuth');
}

function nameOf(type: string, field: string): string[] {
  if (field === '__resolveReference') return [`\`${type}\``, 'entity'];
  if (type === 'Query' || type === 'Mutation') return [`\`${field}\``, type.toLowerCase()];
  return [`\`${type}.${field}\``, 'field'];
}

function section([name, rules]: [string, RulesByName]): string {
  const rows = Object.entries(rules).flatMap(([type, fields]) =>
    Object.entries(fields).map(([field, { who }]) => [...nameOf(type, field), who]),
  );
  return `### ${headingOf(name)} operations\n\n${markdownTable(['Name', 'Kind', 'Who'], rows)}`;
}

export function generate(): Record<string, string> {
  const roles = [...builtInRoles];
  const permissions = Object.entries(organizationPermissions).map(([key, description]) => [
    `\`${key}\``,
    description,
    roles.flatMap(([slug, { holds }]) => (holds(key) ? slug : [])).join(', '),
  ]);
  const reserved = Object.entries(directoryPermissions).map(([key, description]) => [
    `\`${key}\``,
    description,
    'superadmins alone',
  ]);

  return {
    'docs/reference/permissions.md': `${GENERATED_NOTICE}

# Who may call what

Authority is read from the database on every request. A caller without a good credential gets
\`UNAUTHENTICATED\`, one without the right gets \`FORBIDDEN\`, and one who must authenticate again
gets \`STEP_UP_REQUIRED\`.

## Permissions

A permission counts only in the caller's active organization. A
[superadmin](../administration.md) holds every one in every organization of their directory. An
[API key](../api-keys.md) is never a signed-in user, and never passes step-up.

${markdownTable(['Permission', 'Allows', 'Built-in roles'], [...permissions, ...reserved])}

## Fields

A field that is not listed can be read by whoever reached its parent. An entity is a lookup through
\`_entities\`.

${Object.entries(areas).map(section).join('\n\n')}
`,
  };
}
