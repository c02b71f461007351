import { texts as auditTexts } from '../audit/texts.ts';
import { isOfOrganizations, TOPICS, topicOf } from '../audit/topics.ts';
import { useFixedData } from '../data/use-data.ts';
import { textName } from '../texts/text-name.ts';
import { useTexts } from '../texts/use-texts.ts';
import { WhenLoaded } from '../ui/feedback/loading.tsx';
import { Checkbox, Choices } from '../ui/forms/choices.tsx';
import { texts } from './texts.ts';

interface Props {
  chosen: string[];
  onChange(types: string[], ticked: boolean): void;
  /** What the endpoint has now. It may name types that are not offered here. */
  stored: string[];
}

/** All events, whole topics, or single types. A wider choice hides those that it covers. */
export function EventChoices({ chosen, onChange, stored }: Props) {
  const t = useTexts(texts);
  const topicText = useTexts(auditTexts);
  const catalog = useFixedData(['eventTypes'], async (api) =>
    (await api.eventTypes()).map(({ name }) => name).filter(isOfOrganizations),
  );

  const box = (type: string) => ({
    name: 'eventTypes',
    value: type,
    checked: chosen.includes(type),
    onChange: () => onChange([type], !chosen.includes(type)),
  });
  const single = (type: string) => (
    <Checkbox key={type} {...box(type)} label={<code>{type}</code>} />
  );

  function drawTopics(types: string[]) {
    const offered = ['*', ...types, ...TOPICS.map((topic) => `${topic}.*`)];
    const others = stored.filter((type) => !offered.includes(type));

    return (
      <>
        {TOPICS.map((topic) => (
          <div key={topic} className="pn-group">
            <Checkbox
              {...box(`${topic}.*`)}
              label={
                <>
                  {topicText.optional(textName('topic', topic))}{' '}
                  <code className="pn-muted">{topic}.*</code>
                </>
              }
            />
            <div className="pn-indented">
              {!chosen.includes(`${topic}.*`) &&
                types.filter((type) => topicOf(type) === topic).map(single)}
            </div>
          </div>
        ))}
        {others.length > 0 && (
          <fieldset className="pn-group">
            <legend>{t('otherEvents')}</legend>
            {others.map(single)}
          </fieldset>
        )}
      </>
    );
  }

  return (
    <Choices name="eventTypes" legend={t('events')}>
      <Checkbox {...box('*')} label={t('allEvents')} hint={t('allEventsHint')} />
      {!chosen.includes('*') && <WhenLoaded of={catalog}>{drawTopics}</WhenLoaded>}
    </Choices>
  );
}

/** Leaves out the choices that a wider one covers. */
export function withoutCovered(chosen: string[]): string[] {
  if (chosen.includes('*')) return ['*'];
  return chosen.filter((type) => type.endsWith('.*') || !chosen.includes(`${topicOf(type)}.*`));
}
