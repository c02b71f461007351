import { z } from 'zod';
import { connectProvider } from '../../../../features/methods/providers/connect-provider.ts';
import { discover, providerFetch } from '../../../../features/methods/providers/discover.ts';
import { explainProviderError } from '../../../../features/methods/providers/explain-provider-error.ts';
import type { ProviderSettings } from '../../../../features/methods/providers/provider.ts';
import { inEnglish } from '../../../../platform/languages/translator.ts';
import { createOutbound, type Outbound } from '../../../../platform/outbound/outbound.ts';
import { counted, quoted } from '../../../output/phrases.ts';
import type { SetUp } from '../../check.ts';
import { notingClocks } from '../../facts/provider-clocks.ts';

type Target = Pick<ProviderSettings, 'kind' | 'issuer'>;

interface Answers<Item> {
  failures: { item: Item; cause: string }[];
  /** Says how many were asked, and how many the limits left out. */
  summary: string;
}

const MAX_ISSUERS = 100;
const AT_ONCE = 10;
const REQUEST_SECONDS = 5;
/** No further issuer is asked after this. */
const ASKING_SECONDS = 20;

/** A time limit that leaves room for the two requests of the last issuer. */
export const CHECK_SECONDS = ASKING_SECONDS + 4 * REQUEST_SECONDS;

const keySet = z.object({ keys: z.array(z.unknown()).nonempty() });

/** Does what a sign-in does before it sends the browser away, and then fetches the keys. */
async function findFailure(outbound: Outbound, { kind, issuer }: Target): Promise<string | null> {
  const problem = outbound.findUrlProblem(issuer);
  if (problem) return `Its issuer is refused. ${inEnglish(problem)}`;

  try {
    const provider = connectProvider(outbound, { kind, issuer, clientId: 'unused', secret: null });
    const flow = { callbackUrl: issuer, state: 'unused', nonce: 'unused', codeVerifier: 'unused' };
    await provider.authorizationUrl(flow);

    const { metadata } = await discover(outbound, issuer);
    const response = await providerFetch(outbound)(String(metadata.jwks_uri));
    const { success } = keySet.safeParse(await response.json().catch(() => null));
    return success ? null : `Its jwks_uri answered HTTP ${response.status}, with no keys.`;
  } catch (error) {
    const { cause, message } = explainProviderError(error);
    return `Discovery failed: ${quoted(typeof cause === 'string' ? cause : message)}`;
  }
}

function openOutbound(setUp: SetUp): Outbound {
  const { allowedPrivateHosts, dnsServers } = setUp.config();
  const guarded = notingClocks(createOutbound(allowedPrivateHosts, dnsServers), setUp);

  return {
    ...guarded,
    fetch: (url, request) => guarded.fetch(url, { ...request, timeoutMs: REQUEST_SECONDS * 1000 }),
  };
}

/** Asks each issuer once, in the order given. No client id or secret is sent. */
export async function askProviders<Item extends Target>(
  setUp: SetUp,
  items: Item[],
): Promise<Answers<Item>> {
  const keyOf = ({ kind, issuer }: Target): string => `${kind} ${issuer}`;
  const targets = [...new Map(items.map((item) => [keyOf(item), item])).values()];
  const waiting = targets.slice(0, MAX_ISSUERS);
  const causes = new Map<string, string | null>();

  const outbound = openOutbound(setUp);
  const deadline = performance.now() + ASKING_SECONDS * 1000;

  async function askInTurn(): Promise<void> {
    for (let next = waiting.shift(); next && performance.now() < deadline; next = waiting.shift()) {
      causes.set(keyOf(next), await findFailure(outbound, next));
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, askInTurn)).finally(outbound.close);

  const working = [...causes.values()].filter((cause) => cause === null).length;
  const left = targets.length - causes.size;
  const notAsked = left > 0 ? ` ${left} more are over the limits, and were not asked.` : '';

  return {
    failures: items.flatMap((item) => {
      const cause = causes.get(keyOf(item));
      return cause ? [{ item, cause }] : [];
    }),
    summary: `Discovery works for ${working} of ${counted(causes.size, 'issuer')}.${notAsked}`,
  };
}
