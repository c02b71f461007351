import type { StopCause } from '../flow/steps.ts';
import type { Advance } from '../flow/use-advance.ts';

/** What the screen of a paused sign-in needs from whoever draws it. */
export interface PausedProps<Result> {
  result: Result;
  advance: Advance;
  onStop(cause: StopCause): void;
  onBack?(): void;
}
