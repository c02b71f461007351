// A thread that checks SAML responses. It answers each `Question` with a `Verdict`.
import { parentPort } from 'node:worker_threads';
import { SamlStatusError } from '@node-saml/node-saml';
import { PosternError } from '../../../../platform/errors/errors.ts';
import type { ProvenProfile } from '../../providers/provider.ts';
import { providerAnswerInvalid, providerDenied } from '../../providers/provider-errors.ts';
import { connectSaml, requestId, type SamlFlow } from './connect-saml.ts';
import { readAssertion } from './read-assertion.ts';

export type Question = SamlFlow & { SAMLResponse: string };
export type Verdict =
  | { profile: ProvenProfile }
  | { refusal: Pick<PosternError, 'code' | 'wording' | 'details' | 'cause'> };

function explain(error: unknown): PosternError {
  if (error instanceof PosternError) return error;
  if (error instanceof SamlStatusError && /AuthnFailed|RequestDenied/.test(error.xmlStatus)) {
    return providerDenied();
  }

  return providerAnswerInvalid(
    error instanceof Error ? error.message.slice(0, 300) : 'Unreadable.',
  );
}

async function judge({ SAMLResponse, ...flow }: Question): Promise<Verdict> {
  try {
    const { profile } = await connectSaml(flow).validatePostResponseAsync({ SAMLResponse });
    if (!profile) throw providerAnswerInvalid('The response holds no assertion.');

    const expected = { requestId: requestId(flow.checks), recipient: flow.checks.callbackUrl };
    return { profile: readAssertion(profile, expected) };
  } catch (error) {
    const { code, wording, details, cause } = explain(error);
    return { refusal: { code, wording, details, cause } };
  }
}

parentPort?.on('message', async (question: Question) => {
  parentPort?.postMessage(await judge(question));
});
