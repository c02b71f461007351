import { z } from 'zod';
import type { OpenBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import { limitByToken } from '../../../core/budgets/limit-by-holder.ts';
import type { Call } from '../../../core/call/call.ts';
import { readChallenge, spendChallenge } from '../../../core/challenges.ts';
import { recordIfLimited, recordRefusal } from '../../../core/events/record-refusal.ts';
import { countedIdOf } from '../../../core/oauth/clients.ts';
import { transaction } from '../../../db/database.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput, hasCode } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { isTooOld } from './decide/check-sign-in.ts';
import { decide } from './decide/decide.ts';
import type { Answers, Pause } from './decide/step.ts';
import { requireOpenCode } from './endings/device-ending.ts';
import { endingOf, type LastStep } from './endings/ending-of.ts';
import { type Flow, reopenFlow } from './flow.ts';
import { refusalEvent } from './refusal-event.ts';
import { waitingRequest } from './request.ts';

const continueInput = z.object({
  token: z.string(),
  decision: z.enum(['APPROVE', 'DENY']).nullish(),
  userId: z.guid().toLowerCase().nullish(),
  organizationId: z.guid().toLowerCase().nullish(),
  withoutOrganization: z.boolean().nullish(),
});

function answersIn(input: z.output<typeof continueInput>): Answers {
  const { decision, userId, organizationId, withoutOrganization } = input;
  const approves = decision === 'APPROVE';
  if (approves && !userId) throw badInput('userId', errorTexts.required());

  return {
    approves,
    userId: userId ?? undefined,
    organizationId: organizationId ?? (approves || withoutOrganization ? null : undefined),
  };
}

async function findFlow(call: Call, token: string): Promise<Flow> {
  await limitByToken(call, 'authorizationStep', token, waitingRequest);

  const { data: request } = await readChallenge(call, waitingRequest, token);
  if (request.ending.kind === 'device') await requireOpenCode(call, request.ending);
  return reopenFlow(call, request);
}

async function refuse(call: Call, error: unknown, flow?: Flow): Promise<never> {
  if (hasCode(error, 'INVALID_TOKEN')) {
    await recordRefusal(call, refusalEvent('invalid_token', flow?.client));
  }
  return recordIfLimited(call, error, refusalEvent('rate_limited', flow?.client));
}

export async function describeRequest(
  call: Call,
  token: string,
  browser: OpenBrowserSession | null,
) {
  const flow = await findFlow(call, token).catch((error: unknown) => refuse(call, error));
  const { client, resource, request } = flow;
  const hasDocument = client.source === 'METADATA_DOCUMENT';

  return {
    client: {
      ...client,
      selfRegistered: client.source !== 'OPERATOR',
      documentHost: hasDocument ? new URL(client.publicId).hostname : null,
    },
    destination: endingOf(flow).destination,
    device: request.ending.kind === 'device' ? request.ending : null,
    resource,
    loginHint: request.loginHint,
    startsWithSignUp: request.prompt.includes('create'),
    needsFreshSignIn: browser ? isTooOld(call, request, browser) : request.maxAge !== undefined,
  };
}

function deny(call: Call, flow: Flow, token: string, userId?: string): Promise<LastStep> {
  const { client } = flow;

  return transaction({ ...call, client }, async (tx) => {
    await recordRefusal(tx, {
      type: 'consent.denied',
      userId,
      data: { clientId: userId ? client.id : countedIdOf(client) },
    });
    await spendChallenge(tx, waitingRequest, token);
    return endingOf(flow).deny(tx);
  });
}

async function advance(
  call: Call,
  flow: Flow,
  browser: OpenBrowserSession | null,
  input: z.output<typeof continueInput>,
): Promise<Pause | LastStep> {
  if (input.decision === 'DENY') return deny(call, flow, input.token, browser?.userId);

  const { terms, approve } = endingOf(flow);
  const visit = { terms, browser, answers: answersIn(input) };
  const step = await decide(call, flow, visit, async (tx, pending) => {
    await spendChallenge(tx, waitingRequest, input.token);
    return approve(tx, pending);
  });

  if (step.__typename === 'SignInNeeded' && step.refusal) throw step.refusal;
  if (step.__typename === 'OrganizationRefused') {
    await recordRefusal(call, refusalEvent(step.error, flow.client));
  }
  return step;
}

/**
 * Goes on with a request that waits on `/login`. The caller must have shown that `browser` is its
 * own. The request is spent with its answer, in one transaction, so it has at most one.
 */
export async function continueAuthorization(
  call: Call,
  browser: OpenBrowserSession | null,
  given: unknown,
): Promise<Pause | LastStep> {
  const input = parseInput(continueInput, given);
  const flow = await findFlow(call, input.token).catch((error: unknown) => refuse(call, error));
  return advance(call, flow, browser, input).catch((error: unknown) => refuse(call, error, flow));
}
