import type { AuditEventFragment } from '@postern/client';
import { textName } from '../../texts/text-name.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { texts } from './texts.ts';

/** The keys of an event's data that may choose a more exact text. */
const QUALIFIERS = ['reason', 'cause', 'method', 'kind', 'by', 'required', 'fields'];

/** Gives a function that puts an event of `useSecurityHistory` into plain words. */
export function useSecurityEventText(): (event: AuditEventFragment) => string {
  const t = useTexts(texts);

  return ({ type, data, applicationName, client }) => {
    const values = {
      application: applicationName ?? t('formerApplication'),
      app: client?.name ?? t('formerApp'),
    };
    // A grant's event has the method of an earlier sign-in, which the person did not repeat.
    const facts: Record<string, unknown> = Object(data);
    const shown: typeof facts = facts.clientId ? { ...facts, method: 'grant' } : facts;
    const qualifiers = QUALIFIERS.flatMap((key) => String(shown[key] ?? '') || []);
    const names = [...qualifiers.map((one) => textName(type, one)), textName(type)];

    return names.map((name) => t.optional(name, values)).find(Boolean) ?? t('other');
  };
}
