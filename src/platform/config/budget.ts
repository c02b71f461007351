export interface Allowance {
  requests: number;
  seconds: number;
}

export interface Budget extends Allowance {
  per: string;
  covers: string;
  /**
   * Another budget, whose setting in POSTERN_BUDGETS applies to this one too, unless this one is
   * also listed. An operator who sets a budget then meets no other limit on the same requests.
   */
  follows?: string;
}

export function budget(
  requests: number,
  seconds: number,
  per: string,
  covers: string,
  follows?: string,
): Budget {
  return { requests, seconds, per, covers, follows };
}
