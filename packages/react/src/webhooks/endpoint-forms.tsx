import { useState } from 'react';
import { hasReason } from '../data/failures.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { ScreenError } from '../ui/feedback/problem.tsx';
import { useShowOnce } from '../ui/feedback/shown-once.tsx';
import { useToast } from '../ui/feedback/toast.tsx';
import { Field, SelectField } from '../ui/forms/fields.tsx';
import { Form, type Values } from '../ui/forms/form.tsx';
import { useTicks } from '../ui/forms/use-ticks.ts';
import { EventChoices, withoutCovered } from './event-choices.tsx';
import { texts } from './texts.ts';
import { useWebhooks, type WebhookEndpoint } from './use-webhooks.ts';

interface Props {
  onClose(): void;
}

function useShowSecret(): (secret: string) => void {
  const t = useTexts(texts);
  const showOnce = useShowOnce();

  return (secret) =>
    showOnce({ title: t('secretTitle'), label: t('secret'), secret, note: t('secretUse') });
}

/** Adds an endpoint, or shows one as it is now with the person's own edits laid over it. */
export function EndpointForm({ endpoint, onClose }: Props & { endpoint?: WebhookEndpoint }) {
  const t = useTexts(texts);
  const toast = useToast();
  const webhooks = useWebhooks();
  const showSecret = useShowSecret();
  const stored = endpoint?.eventTypes ?? ['*'];
  const { chosen, isChanged, tick } = useTicks(stored);
  const [edits, setEdits] = useState<{ url?: string; description?: string | null }>({});
  const [openedAt] = useState(endpoint?.version);

  async function save({ request }: Values) {
    const eventTypes = withoutCovered(chosen);
    if (eventTypes.length === 0) throw new ScreenError(t('chooseEvent'));

    if (!endpoint) {
      const answer = await webhooks.create({ url: '', ...edits, eventTypes }, request);
      onClose();
      return showSecret(answer.secret);
    }

    await webhooks
      .update(endpoint, isChanged ? { ...edits, eventTypes } : edits, request)
      .catch((error) => {
        throw hasReason(error, 'VERSION_MISMATCH') ? new ScreenError(t('notSaved')) : error;
      });
    onClose();
    toast(t('saved'));
  }

  const { url = '', description } = { ...endpoint, ...edits };
  return (
    <Form submit={t(endpoint ? 'save' : 'add')} onSubmit={save} onCancel={onClose}>
      <Field
        name="url"
        label={t('url')}
        hint={t('urlHint')}
        inputMode="url"
        autoFocus
        autoCapitalize="none"
        spellCheck={false}
        value={url}
        onChange={(event) => setEdits({ ...edits, url: event.currentTarget.value })}
      />
      <Field
        name="description"
        label={t('description')}
        optional
        value={description ?? ''}
        onChange={(event) => setEdits({ ...edits, description: event.currentTarget.value || null })}
      />
      <EventChoices chosen={chosen} onChange={tick} stored={stored} />
      {endpoint?.version !== openedAt && <Notice tone="warning">{t('changedMeanwhile')}</Notice>}
    </Form>
  );
}

const OVERLAPS = [
  ['overlapNone', 0],
  ['overlapHour', 3600],
  ['overlapDay', 86_400],
  ['overlapWeek', 7 * 86_400],
] as const;

export function RotateForm({ endpoint, onClose }: Props & { endpoint: WebhookEndpoint }) {
  const t = useTexts(texts);
  const { rotateSecret } = useWebhooks();
  const showSecret = useShowSecret();

  async function rotate({ text, request }: Values) {
    const answer = await rotateSecret(endpoint, Number(text('overlapSeconds')), request);
    onClose();
    showSecret(answer.secret);
  }

  return (
    <Form submit={t('rotate')} onSubmit={rotate} onCancel={onClose}>
      <p>{t('rotateHint')}</p>
      <SelectField name="overlapSeconds" label={t('overlap')} defaultValue={86_400}>
        {OVERLAPS.map(([name, seconds]) => (
          <option key={name} value={seconds}>
            {t(name)}
          </option>
        ))}
      </SelectField>
    </Form>
  );
}
