import { HOUR, MINUTE } from '../../../platform/clock.ts';

/** The limits on what an OAuth client sends by itself. The reference of limits is generated from this. */
export const clientLimits = {
  formBytes: { max: 32_768, of: 'Bytes in the form that a client posts' },
  assertionSeconds: { max: HOUR, of: 'Seconds until a client assertion expires' },
  clockSkewSeconds: { max: MINUTE, of: "Seconds by which a client's clock may be wrong" },
  keySetBytes: { max: 65_536, of: "Bytes in the key set at a client's `jwksUrl`" },
  keys: { max: 20, of: 'Keys in that set' },
  keysTried: { max: 4, of: 'Keys that are tried for an assertion without a `kid`' },
  keyFetchSeconds: { max: 5, of: 'Seconds to fetch the set' },
};
