/** Waits for `work`, and returns the `Done` payload for a mutation that has no other result. */
export async function done(work: Promise<unknown>): Promise<{ ok: true }> {
  await work;
  return { ok: true };
}
