import { VerifyError } from './errors.ts';
import { failure, fetchJson } from './fetch-json.ts';
import type { FeedPage, RevocationList } from './revocation-list.ts';
import type { Settings } from './settings.ts';

const POLL_MILLISECONDS = 250;
/** The revocation list counts as current if the feed was read within this time. */
const CURRENT_MILLISECONDS = 1000;

const QUERY = `query Revocations($after: Float) {
  revocations(after: $after) {
    entries { revision subject ended } hasMore restarted horizon revokedKeyIds
  }
}`;

interface Answer {
  data?: { revocations: FeedPage } | null;
  errors?: { message: string }[];
}

export function followFeed(settings: Settings, list: RevocationList) {
  let after: number | null = null;
  /** The list holds everything that was committed before this moment. */
  let completeAt = Number.NEGATIVE_INFINITY;
  let problem: Error | undefined;
  let reading: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let closed = false;

  // Track the wall clock too, because `performance.now()` stops while the machine sleeps.
  let completeAtWall = Number.NEGATIVE_INFINITY;
  const age = () => Math.max(performance.now() - completeAt, Date.now() - completeAtWall);

  async function readPage(): Promise<FeedPage> {
    const { data, errors } = await fetchJson<Answer>(settings, '/graphql', {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        authorization: `Bearer ${settings.serviceKey}`,
      },
      body: JSON.stringify({ query: QUERY, variables: { after } }),
    });
    if (!data?.revocations) throw new Error(errors?.[0]?.message ?? 'The answer has no data.');
    return data.revocations;
  }

  async function readToEnd(): Promise<void> {
    while (!closed) {
      const askedAt = [performance.now(), Date.now()] as const;
      const page = await readPage();

      list.add(page);
      after = page.entries.at(-1)?.revision ?? (page.restarted ? null : after);
      if (page.hasMore) continue;

      [completeAt, completeAtWall] = askedAt;
      problem = undefined;
      return;
    }
  }

  function read(): Promise<void> {
    clearTimeout(timer);
    reading ??= readToEnd()
      .catch((cause: unknown) => {
        const error = failure(`The revocation feed of ${settings.url} cannot be read`, cause);
        if (!problem && !closed) settings.onError(error);
        problem = error;
      })
      .finally(() => {
        reading = undefined;
        if (closed) return;

        timer = setTimeout(read, POLL_MILLISECONDS);
        // Do not let the timer keep the process alive. Some runtimes have no `unref`.
        timer.unref?.();
      });
    return reading;
  }

  /**
   * Reads everything that was committed before this call. A read in progress may have started too
   * early for that, so this waits for it and then reads again.
   */
  async function catchUp(): Promise<void> {
    await reading;
    await read();
  }

  void read();

  return {
    age,
    problem: () => problem,
    isCurrent: () => !closed && age() <= CURRENT_MILLISECONDS,

    async sync(): Promise<void> {
      await catchUp();
      if (problem) throw new VerifyError('UNAVAILABLE', problem.message, { cause: problem });
    },

    /**
     * Tries to update a list that is not current, as at startup, after the process was paused, or
     * in an outage. Throws UNAVAILABLE if the list is still too stale to use.
     */
    async requireUsable(): Promise<void> {
      if (closed) throw new VerifyError('UNAVAILABLE', 'The verifier was closed.');

      // After a read has failed, requests do not wait for another attempt.
      const calledAt = performance.now();
      if (!problem) await read();
      // That read may have started before the process was paused, and so be stale already.
      if (!problem && age() - (performance.now() - calledAt) > CURRENT_MILLISECONDS) await read();

      if (!problem || settings.whenStale === 'continue') return;
      if (age() <= settings.maxStaleness * 1000) return;
      throw new VerifyError('UNAVAILABLE', 'Revocations cannot be checked right now.', {
        cause: problem,
      });
    },

    close(): void {
      closed = true;
      clearTimeout(timer);
    },
  };
}
