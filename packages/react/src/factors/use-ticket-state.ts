import { useState } from 'react';
import { useKept } from '../data/use-kept.ts';

/** The names under which the steps of a sign-in keep their state. */
export const TICKET_STATES = ['way', 'sentCodes', 'setup', 'trust', 'later'] as const;

/** State that survives a reload for as long as its sign-in has this ticket, or else plain state. */
export function useTicketState<Value>(
  name: (typeof TICKET_STATES)[number],
  ticket: string | undefined,
  initial: Value,
): [Value, (value: Value) => void] {
  const plain = useState(initial);
  const [kept, keep] = useKept<{ ticket: string; value: Value }>(`signIn.${name}`);

  if (ticket === undefined) return plain;
  return [kept?.ticket === ticket ? kept.value : initial, (value) => keep({ ticket, value })];
}
