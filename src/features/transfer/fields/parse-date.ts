import { RowError } from '../row.ts';

export type DateOrder = 'day-first' | 'month-first';

type Day = [year: number, month: number, day: number];

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?(?: utc| \([^)]*\))?$/;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<name>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/;

/** A time with no zone is UTC, so that the result does not depend on the machine. */
export function parseDate(value: string, order?: DateOrder): Date {
  const { dayText, time } = split(value);
  const date = /^\d+([.,]\d+)?$/.test(value)
    ? fromNumber(Number(value.replace(',', '.')))
    : new Date(midnight(parseDay(dayText, order)) + sinceMidnight(time));

  const year = date.getUTCFullYear();
  if (year >= 1970 && year <= 9999) return date;

  throw new RowError('is not a date that Postern reads; write it like 2024-01-31T10:30:00Z');
}

/** What a date like 31/01/2024 shows about the order of day and month in its file. */
export function dateOrderOf(value: string): DateOrder | 'either' | undefined {
  const [, first, separator, second, year] = YEAR_LAST.exec(split(value).dayText) ?? [];

  if (year?.length !== 4) return undefined;
  if (separator === '.' || Number(first) > 12)
    return Number(second) > 12 ? 'month-first' : 'day-first';

  return Number(second) > 12 ? 'month-first' : 'either';
}

function split(value: string) {
  const text = value.toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);

  return { dayText: text.slice(0, time?.index), time };
}

/**
 * Reads a number as spreadsheet days, YYYYMMDD, or Unix seconds, milliseconds or microseconds. For
 * realistic dates these ranges do not overlap, so the size of the number determines which.
 */
function fromNumber(number: number): Date {
  const spreadsheetDaysBefore1970 = 25_569;

  if (number < 1e5)
    return new Date(Math.round((number - spreadsheetDaysBefore1970) * 86_400) * 1000);
  if (number < 1e8) {
    return new Date(
      midnight([Math.floor(number / 1e4), Math.floor(number / 100) % 100, number % 100]),
    );
  }
  if (number < 1e11) return new Date(number * 1000);

  return new Date(number < 1e13 ? number : number >= 1e15 ? number / 1000 : Number.NaN);
}

function parseDay(text: string, order: DateOrder | undefined): Day | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [Number(iso[1]), Number(iso[2]), Number(iso[3])];

  const { day, name, year } = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups ?? {};
  if (name) {
    return [Number(year), MONTHS.findIndex((month) => month.startsWith(name)) + 1, Number(day)];
  }

  const numbers = YEAR_LAST.exec(text);
  if (!numbers) return undefined;

  const [first, second, last] = [Number(numbers[1]), Number(numbers[3]), Number(numbers[4])];
  const chosen = order ?? dateOrderOf(text);

  if (chosen === undefined || (chosen === 'either' && first !== second)) {
    throw new RowError('could be day-first or month-first; say which with --date-order');
  }

  const fullYear = last >= 100 ? last : last + (last < 70 ? 2000 : 1900);

  return chosen === 'day-first' ? [fullYear, second, first] : [fullYear, first, second];
}

function midnight(parts: Day | undefined): number {
  if (!parts) return Number.NaN;

  const [year, month, day] = parts;
  const date = new Date(Date.UTC(year, month - 1, day));

  // Date would roll 31 February over into March.
  return date.getUTCMonth() === month - 1 && date.getUTCFullYear() === year ? +date : Number.NaN;
}

function sinceMidnight(time: RegExpExecArray | null): number {
  if (!time) return 0;

  const [, hour, minute, second = 0, fraction = '', half, sign, zoneHour = 0, zoneMinute = 0] =
    time;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59)
    return Number.NaN;

  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  const offset = (Number(zoneHour) * 60 + Number(zoneMinute)) * (sign === '-' ? -1 : 1);
  const seconds = (hours * 60 + Number(minute) - offset) * 60 + Number(second);

  return seconds * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
}
