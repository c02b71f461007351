import { useMemo } from 'react';
import { useLocale } from './language.tsx';

type Instant = string | number;

const UNITS = [
  ['year', 365 * 86_400],
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

function createFormat(locale: string) {
  const relative = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' });
  const secondsTo = (instant: Instant) => (new Date(instant).getTime() - Date.now()) / 1000;

  function inSeconds(seconds: number): string {
    const [unit, length] = UNITS.find(([, size]) => Math.abs(seconds) >= size) ?? ['second', 1];
    return relative.format(Math.round(seconds / length), unit);
  }

  return {
    /** "in 3 days", or "3 days ago". */
    fromNow: (instant: Instant) => inSeconds(secondsTo(instant)),
    /** For a past time. It never says "in ...", even if this clock is behind the server's. */
    ago: (instant: Instant) => inSeconds(secondsTo(instant) > -60 ? 0 : secondsTo(instant)),
    date: (instant: Instant) =>
      new Date(instant).toLocaleDateString(locale, { dateStyle: 'medium' }),
    dateAndTime: (instant: Instant) =>
      new Date(instant).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' }),
    /** "A, B and C". */
    list: (items: string[]) => new Intl.ListFormat(locale).format(items),
    number: (value: number) => value.toLocaleString(locale),
  };
}

/** Formats times, lists and numbers in the present language. */
export function useFormat() {
  const { locale } = useLocale();
  return useMemo(() => createFormat(locale), [locale]);
}
