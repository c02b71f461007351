import { z } from 'zod';
import { untranslated } from '../../platform/errors/wording.ts';
import type { Call } from '../call/call.ts';
import { askHook } from '../hooks/ask-hook.ts';
import { hookClientOf, hookOf, hookUserOf } from '../hooks/question.ts';
import { type Claims, claimNameProblem } from './claim-names.ts';
import type { ClaimSubject } from './subject.ts';

const expected = z.strictObject({
  claims: z
    .record(z.string(), z.unknown(), untranslated('Must be a JSON object.'))
    .superRefine((claims, context) => {
      const problem = Object.keys(claims).map(claimNameProblem).find(Boolean);
      if (problem) context.addIssue(problem);
    })
    .nullish(),
});

type Subject = Omit<ClaimSubject, 'user'> & { user: Parameters<typeof hookUserOf>[0] };

function organizationOf({ rights, facts }: Subject) {
  if (!rights.organizationId || !facts?.organization) return null;

  const { name, slug, externalId, plan, metadata, adminMetadata } = facts.organization;
  return {
    id: rights.organizationId,
    name,
    slug,
    externalId,
    features: plan?.features ?? [],
    metadata: metadata ?? {},
    adminMetadata: adminMetadata ?? {},
  };
}

export function tokenQuestion(call: Call, subject: Subject) {
  const { user, sessionId, mfa, rights, facts } = subject;
  const organization = organizationOf(subject);
  const membership = organization && facts?.membership;

  const data = {
    user: hookUserOf({ ...user, ...facts?.user }),
    sessionId,
    mfa,
    client: hookClientOf(call),
    organization,
    membership: membership
      ? { metadata: membership.metadata ?? {}, adminMetadata: membership.adminMetadata ?? {} }
      : null,
    roles: rights.roleSlugs,
    permissions: rights.permissions,
  };
  return { kind: 'BEFORE_TOKEN', data, expected } as const;
}

/**
 * Asks the application's hook about a token, and returns the claims that it adds. It can refuse a
 * third party's token, but adds nothing to it, since a third party reads its own tokens.
 */
export async function claimsFromHook(call: Call, subject: ClaimSubject): Promise<Claims> {
  const hook = hookOf(call, 'BEFORE_TOKEN');
  if (!hook || subject.sessionId === null) return {};

  const { claims } = await askHook(call, hook, tokenQuestion(call, subject));
  return call.client?.thirdParty ? {} : (claims ?? {});
}
