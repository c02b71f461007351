import { DAY, HOUR, MINUTE } from '../clock.ts';
import type { Formatted, Value } from './phrase.ts';

const UNITS = [
  { unit: 'day', seconds: DAY, from: 2 * DAY },
  { unit: 'hour', seconds: HOUR, from: 2 * HOUR },
  { unit: 'minute', seconds: MINUTE, from: 2 * MINUTE },
] as const;

/**
 * Such as "15 minutes" or "24 hours", rounded up. It is in the nominative, so a text puts it where
 * that case fits: German "{duration} lang", not "in {duration}", for which there is `fromNow`.
 */
export function duration(seconds: number): Formatted {
  const { amount, unit } = inBestUnit(seconds);
  return (locale) =>
    closeUp(
      new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay: 'long' }).format(amount),
    );
}

/** Such as "in 15 minutes", rounded up. */
export function fromNow(seconds: number): Formatted {
  const { amount, unit } = inBestUnit(seconds);
  return (locale) => closeUp(new Intl.RelativeTimeFormat(locale).format(amount, unit));
}

/** `Intl` writes "15 分", where a Japanese sentence has no space. */
function closeUp(text: string): string {
  return text.replace(/ (?=\p{Script=Han})/u, '');
}

function inBestUnit(seconds: number) {
  const best =
    UNITS.find((one) => seconds >= one.from || (seconds === one.seconds && seconds < DAY)) ??
    ({ unit: 'second', seconds: 1 } as const);
  return { unit: best.unit, amount: Math.ceil(seconds / best.seconds) };
}

/** Such as "a, b, and c". */
export function listOf(items: readonly Value[]): Formatted {
  return (locale, write) => new Intl.ListFormat(locale).format(items.map(write));
}

/** Such as "31 December 2026 at 09:40 UTC", since the reader's time zone is not known. */
export function timeInUtc(time: Date): Formatted {
  const options = { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' } as const;
  return (locale) => `${time.toLocaleString(locale === 'en' ? 'en-GB' : locale, options)} UTC`;
}
