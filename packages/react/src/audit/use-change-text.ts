import { usePermissions } from '../permissions/use-permissions.ts';
import { useRoleWords } from '../permissions/use-role-words.ts';
import { textName } from '../texts/text-name.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { texts } from './texts.ts';
import type { AuditEvent } from './use-audit-log.ts';

export type Change = NonNullable<AuditEvent['details']>['changes'][number];

const SWITCHES = [
  'requireMfa',
  'requireSso',
  'onlyApprovedApps',
  'enabled',
  'allowSso',
  'allowScim',
];
const PERMISSIONS = ['permissions', 'scopes'];
/** Long lists, of which only the difference is worth reading. */
const SETS = [...PERMISSIONS, 'eventTypes', 'features'];

/** Puts a field's values, and a change of them, into words. */
export function useChangeText() {
  const t = useTexts(texts);
  const format = useFormat();
  const words = useRoleWords();
  const { nameOf } = usePermissions();

  function valuesText(field: string, values: string[]): string {
    if (values.length === 0) return t('nothing');
    if (SWITCHES.includes(field)) return t(values[0] === 'true' ? 'on' : 'off');
    if (PERMISSIONS.includes(field)) return format.list(values.map(nameOf));
    if (field === 'eventTypes' && values.includes('*')) return t('allEvents');
    if (field === 'roles') return format.list(values.map(words));

    const isQuoted = field === 'name' || field === 'description';
    return format.list(isQuoted ? values.map((name) => t('quoted', { name })) : values);
  }

  function linesOf({ field: key, before, after }: Change): string[] {
    // The fields that have no text of their own are all settings of an identity provider.
    const field = t.optional(textName('field', key)) ?? t('fieldProvider');
    if (!after) return [t('changed', { field })];
    if (!before) return [t('changedTo', { field, after: valuesText(key, after) })];

    if (!SETS.includes(key)) {
      return [
        t('changedFromTo', {
          field,
          before: valuesText(key, before),
          after: valuesText(key, after),
        }),
      ];
    }

    const differences = [
      ['added', after.filter((value) => !before.includes(value))],
      ['removed', before.filter((value) => !after.includes(value))],
    ] as const;
    return differences
      .filter(([, values]) => values.length > 0)
      .map(([name, values]) => t(name, { field, values: valuesText(key, values) }));
  }

  return { valuesText, linesOf };
}
