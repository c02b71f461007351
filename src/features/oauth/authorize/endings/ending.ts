import type { ClientCall } from '../../grants/open-grant.ts';
import type { Deliver } from '../decide/give-grant.ts';
import type { Terms } from '../decide/step.ts';
import type { Destination } from '../redirect-uri.ts';

/** How a client learns the answer to its request. Each result is the flow's last step. */
export interface Ending<Result> {
  terms: Terms;
  destination: Destination | null;
  approve: Deliver<Result>;
  deny(tx: ClientCall): Promise<Result>;
}
