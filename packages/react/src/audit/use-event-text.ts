import { useRoleWords } from '../permissions/use-role-words.ts';
import { textName } from '../texts/text-name.ts';
import { useTexts } from '../texts/use-texts.ts';
import { texts } from './texts.ts';
import { topicOf } from './topics.ts';
import type { AuditEvent } from './use-audit-log.ts';
import { type Change, useChangeText } from './use-change-text.ts';
import { usePersonName } from './use-person-name.ts';

export interface EventText {
  /** Who did what to which thing. */
  sentence: string;
  /** A line for each change that the sentence leaves out. */
  changes: string[];
  actor: string;
}

/** The change that an event's sentence can tell by itself. */
function soleChangeOf({ details }: AuditEvent): Change | undefined {
  const [change, ...others] = details?.changes ?? [];
  return change?.before && change.after && others.length === 0 ? change : undefined;
}

/** Gives a function that puts an event of `useAuditLog` into words. */
export function useAuditEventText(): (event: AuditEvent) => EventText {
  const t = useTexts(texts);
  const words = useRoleWords();
  const personName = usePersonName();
  const { valuesText, linesOf } = useChangeText();
  const quoted = (name?: string | null) => (name ? t('quoted', { name }) : t('unnamed'));

  function actorOf({ type, actorType, details }: AuditEvent): string {
    // Whoever acted there belongs to another organization.
    if (actorType === 'OPERATOR' || type === 'sso_domain.lost') return t('system');
    if (actorType === 'ANONYMOUS') return t('anonymous');
    if (actorType === 'API_KEY') return t('key', { name: quoted(details?.actorKeyName) });
    if (actorType === 'ADMIN_KEY') return t('adminKey', { name: quoted(details?.actorKeyName) });
    return personName(details?.actor);
  }

  return (event) => {
    const { type, details } = event;
    const actor = actorOf(event);
    const stored = details?.subjectName ?? event.client?.name;
    const name = stored && topicOf(type) === 'role' ? words(stored) : stored;
    const sole = soleChangeOf(event);
    const values = {
      actor,
      type,
      user: personName(details?.user),
      subject: topicOf(type) === 'invitation' ? (name ?? t('noAddress')) : quoted(name),
      before: sole ? valuesText(sole.field, sole.before ?? []) : '',
      after: sole ? valuesText(sole.field, sole.after ?? []) : '',
    };

    const { reason, via, clientId }: Record<string, unknown> = Object(event.data);
    const cause = String(reason ?? via ?? (clientId ? 'grant' : ''));
    const withChange = sole && t.optional(textName(type, sole.field), values);
    const withCause = cause ? t.optional(textName(type, cause), values) : undefined;
    const sentence = withChange ?? withCause ?? t.optional(textName(type), values);

    const tellsAll =
      withChange !== undefined || type === 'member.roles_changed' || via === 'creation';
    const changes = tellsAll ? [] : [...new Set(details?.changes.flatMap(linesOf))];
    return { sentence: sentence ?? t('other', values), changes, actor };
  };
}
