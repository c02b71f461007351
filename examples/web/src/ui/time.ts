const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const exact = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });

export function fromNow(instant: string | number): string {
  const seconds = (new Date(instant).getTime() - Date.now()) / 1000;
  const unit = UNITS.find(([, length]) => Math.abs(seconds) >= length);

  if (!unit) return seconds > 1 ? `in ${Math.ceil(seconds)} seconds` : 'just now';
  return relative.format(Math.round(seconds / unit[1]), unit[0]);
}

/** Formats a past time. It never says "in ...", even if this clock is behind the server's. */
export const ago = (instant: string | number) =>
  fromNow(Math.min(new Date(instant).getTime(), Date.now()));

export const dateAndTime = (instant: string) => exact.format(new Date(instant));
