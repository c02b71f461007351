import { DAY, MINUTE } from '../../../platform/clock.ts';

/** The limits page is generated from this. */
export const registrationLimits = {
  bytes: { of: 'Bytes in a registration or a metadata document', max: 16_384 },
  documentUrl: { of: "Characters in a metadata document's URL", max: 255 },
  fetchSeconds: { of: 'Seconds that fetching a document may take', max: 5 },
  fetches: { of: 'New documents that a process fetches at once, and known ones', max: 8 },
  waiting: { of: 'Fetches of either kind that wait for their turn', max: 32 },
  cacheSeconds: { of: 'Seconds for which a document is cached', max: DAY },
  staleSeconds: { of: 'Further seconds for which it serves while its host is down', max: DAY },
  unused: { of: 'Unused clients of either kind. One more replaces the oldest', max: 5000 },
};

/** A document is cached this long even if its host says not to, so that the host is not hammered. */
export const MIN_CACHE_SECONDS = 5 * MINUTE;
