import type { QueueOptions } from 'pg-boss';
import type { z } from 'zod';

/**
 * Whose capacity a job uses. Requesters take turns. Any further key, such as an application, names
 * something that many requesters have in common, and that must not take every slot either.
 */
export interface Shares {
  requester: string;
  [share: string]: string | undefined;
}

/** How many attempts one process makes at once: in all, and for each share that is named. */
export interface Slots {
  total: number;
  /** Further slots, to which slow attempts move so that they stop holding up their shares. */
  slow?: number;
  per: { requester: number; [share: string]: number };
}

/** Jobs of one urgency. They have slots of their own, which no other class can take. */
export interface JobClass {
  /** Marks the class on stored jobs, so it must never change. Release 0.1.0 stored only 0. */
  priority: number;
  firstAttempts: Slots;
  /** Apart from those of first attempts, so that failing jobs never hold up new ones. */
  retries: Slots;
}

/** A kind of background work. Each kind has its own queue and worker, so none delays another. */
export interface JobKind<Payload, Class extends string = string> {
  name: string;
  payload: z.ZodType<Payload>;
  /** The most urgent comes first. */
  classes: Record<Class, JobClass>;
  /** The deadline of one attempt. It must be shorter than `options.expireInSeconds`. */
  attemptSeconds: number;
  options: QueueOptions;
}

export interface Attempt {
  /** The same on every attempt at a job. */
  jobId: string;
  /** How many attempts came before this one. */
  retries: number;
  /** Aborts at the deadline, or when the server stops. The handler must then give up. */
  signal: AbortSignal;
}

/** Nothing if the work is done, or else why it never will be. */
export type JobResult = { dropped: 'recipient' | 'expired' } | undefined;

/** A handler that throws is tried again later. It throws a `JobFailure` if it knows the cause. */
export type JobHandler<Payload> = (payload: Payload, attempt: Attempt) => Promise<JobResult>;
