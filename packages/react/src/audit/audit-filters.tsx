import { useOrganizationData } from '../data/use-organization-data.ts';
import { useOrganization } from '../data/viewer.ts';
import { textName } from '../texts/text-name.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Field, SelectField } from '../ui/forms/fields.tsx';
import { texts } from './texts.ts';
import { TOPICS } from './topics.ts';
import type { AuditEvent, AuditFilter } from './use-audit-log.ts';
import { useAuditEventText } from './use-event-text.ts';

export interface Someone {
  id: string;
  name: string;
}

/** The filters as the person has set them. A day is `YYYY-MM-DD` where they are. */
export interface Chosen {
  topic?: string;
  actor?: Someone;
  about?: Someone;
  since?: string;
  until?: string;
}

function startOfDay(day: string | undefined, daysLater = 0): string | undefined {
  // A year is not whole until its fourth digit is typed.
  if (!day || !/^[1-8]\d{3}-/.test(day)) return undefined;

  const start = new Date(`${day}T00:00`);
  start.setDate(start.getDate() + daysLater);
  return start.toISOString();
}

export function filterOf({ topic, actor, about, since, until }: Chosen): AuditFilter {
  return {
    types: topic ? [`${topic}.*`] : undefined,
    actorId: actor?.id,
    userId: about?.id,
    since: startOfDay(since),
    until: startOfDay(until, 1),
  };
}

/** The first members, and whoever else is in the events on screen, such as keys and those who left. */
function useActors(events: AuditEvent[], chosen?: Someone): Someone[] {
  const textOf = useAuditEventText();
  const { can } = useOrganization();
  const members = useOrganizationData(
    ['auditActors'],
    can('members.read') && ((api, id) => api.organizationMembers({ id, first: 200 })),
  );

  const names = new Map(chosen && [[chosen.id, chosen.name]]);
  for (const event of events) {
    if (event.actorId) names.set(event.actorId, textOf(event).actor);
  }
  for (const { userId, displayName, email } of members.data?.nodes ?? []) {
    const name = displayName ?? email;
    if (name) names.set(userId, name);
  }
  return [...names]
    .map(([id, name]) => ({ id, name }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

export function AuditFilters(props: {
  chosen: Chosen;
  onChange(chosen: Chosen): void;
  events: AuditEvent[];
}) {
  const { chosen, onChange } = props;
  const t = useTexts(texts);
  const actors = useActors(props.events, chosen.actor);

  return (
    <div className="pn-filters">
      <SelectField
        name="topic"
        label={t('kind')}
        value={chosen.topic ?? ''}
        onChange={({ currentTarget }) => onChange({ ...chosen, topic: currentTarget.value })}
      >
        <option value="">{t('anyKind')}</option>
        {TOPICS.map((topic) => (
          <option key={topic} value={topic}>
            {t.optional(textName('topic', topic))}
          </option>
        ))}
      </SelectField>
      <SelectField
        name="actor"
        label={t('actor')}
        value={chosen.actor?.id ?? ''}
        onChange={({ currentTarget }) =>
          onChange({ ...chosen, actor: actors.find(({ id }) => id === currentTarget.value) })
        }
      >
        <option value="">{t('anyActor')}</option>
        {actors.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </SelectField>
      {(['since', 'until'] as const).map((name) => (
        <Field
          key={name}
          name={name}
          label={t(name)}
          type="date"
          required={false}
          value={chosen[name] ?? ''}
          onChange={({ currentTarget }) => onChange({ ...chosen, [name]: currentTarget.value })}
        />
      ))}
    </div>
  );
}
