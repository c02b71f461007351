/** An endpoint with a delivery that is due, and whose share of the lanes it uses. */
export interface DueEndpoint {
  id: string;
  shareId: string;
}

/** Sends one delivery, if one is due. It calls `onClaimed` as soon as it has found one. */
type Send = (endpoint: DueEndpoint, onClaimed: () => void) => Promise<void>;

interface Share {
  /** The endpoints that wait for a lane, in the order of their turns. */
  waiting: Set<string>;
  lanesOf: Map<string, number>;
  lanes: number;
}

const LANES_PER_ENDPOINT = 8;
/** Once a share has this many lanes, each of its endpoints may open only its first. */
const BUSY_SHARE = 32;
const LANES_PER_SHARE = 128;
/** Once this many lanes are open in total, a share gets only as many as one endpoint. */
const BUSY_TOTAL = 512;

/**
 * Decides which endpoint is sent to next. A lane is one request under way. Each share has lanes of
 * its own, so the number of endpoints and organizations that one owner makes gains them nothing.
 */
export function createLanes(send: Send) {
  const shares = new Map<string, Share>();
  const running = new Set<Promise<void>>();

  function open(endpoint: DueEndpoint, share: Share): void {
    const { id, shareId } = endpoint;
    let mayHaveMore = false;

    function count(change: number): void {
      const lanes = (share.lanesOf.get(id) ?? 0) + change;
      if (lanes > 0) share.lanesOf.set(id, lanes);
      else share.lanesOf.delete(id);
      share.lanes += change;
    }

    count(1);
    const lane = send(endpoint, () => {
      mayHaveMore = true;
      offer(endpoint);
    }).finally(() => {
      running.delete(lane);
      count(-1);
      if (mayHaveMore) share.waiting.add(id);
      fill(shareId, share);
    });
    running.add(lane);
  }

  function fill(shareId: string, share: Share): void {
    for (const id of share.waiting) {
      if (share.lanes >= (running.size < BUSY_TOTAL ? LANES_PER_SHARE : LANES_PER_ENDPOINT)) return;

      // An endpoint that has all the lanes it may have gets in line again when one of them closes.
      share.waiting.delete(id);
      const allowed = share.lanes < BUSY_SHARE ? LANES_PER_ENDPOINT : 1;
      if ((share.lanesOf.get(id) ?? 0) < allowed) open({ id, shareId }, share);
    }
    if (share.lanes === 0) shares.delete(shareId);
  }

  function offer({ id, shareId }: DueEndpoint): void {
    const share = shares.get(shareId) ?? { waiting: new Set(), lanesOf: new Map(), lanes: 0 };
    shares.set(shareId, share);
    share.waiting.add(id);
    fill(shareId, share);
  }

  /** Resolves once no lane is open. `send` must have stopped claiming deliveries. */
  async function drain(): Promise<void> {
    while (running.size > 0) await Promise.all(running);
  }

  return { offer, drain };
}
