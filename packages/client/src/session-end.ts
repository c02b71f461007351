/** Why the last session ended, when the person did not sign out of it themselves. */
export interface SessionEnd {
  /** Such as `expired`, `user_deleted` or `member_suspended`, or else `unknown`. */
  cause: string;
  /** The organization that suspended or removed the user, or that was deleted or suspended. */
  organizationName: string | null;
}

export const endedBy = (cause: string): SessionEnd => ({ cause, organizationName: null });

/** Long enough to be read after a reload, and short enough that the next visitor does not see it. */
const KEPT_MILLISECONDS = 10 * 60_000;

export function writeSessionEnd(end: SessionEnd): string {
  return JSON.stringify({ end, until: Date.now() + KEPT_MILLISECONDS });
}

export function readSessionEnd(text: string | null): SessionEnd | null {
  try {
    const { end, until } = JSON.parse(text ?? '');
    return Date.now() < until ? end : null;
  } catch {
    return null;
  }
}
