import type { z } from 'zod';
import type { HookKind, StoredHook } from '../../db/entities/application.ts';
import type { Call } from '../call/call.ts';

/** What a hook is told of a user. Receivers depend on these names. */
export interface HookUser {
  id: string;
  email: string;
  emailVerified: boolean;
  displayName: string | null;
  locale: string | null;
  externalId: string | null;
  metadata: Record<string, unknown>;
  adminMetadata: Record<string, unknown>;
}

export interface Question<Additions = unknown> {
  kind: HookKind;
  /** What the hook is told. It must be the same in each run of a transaction, unless facts change. */
  data: { user: HookUser; method?: string } & Record<string, unknown>;
  /** What an answer may have besides `allow`. It must accept an empty object. */
  expected: z.ZodType<Additions>;
}

type Facts = Pick<HookUser, 'id' | 'email'> & { [Key in keyof HookUser]?: HookUser[Key] | null };

export function hookUserOf(user: Facts): HookUser {
  return {
    id: user.id,
    email: user.email,
    emailVerified: user.emailVerified ?? false,
    displayName: user.displayName ?? null,
    locale: user.locale ?? null,
    externalId: user.externalId ?? null,
    metadata: user.metadata ?? {},
    adminMetadata: user.adminMetadata ?? {},
  };
}

export function hookClientOf({ client }: Call): { id: string; thirdParty: boolean } | null {
  return client ? { id: client.publicId, thirdParty: client.thirdParty } : null;
}

/** The application's hook of this kind, if it has one that is turned on. */
export function hookOf({ application }: Call, kind: HookKind): StoredHook | undefined {
  const hook = application.hooks?.[kind];
  return hook?.enabled ? hook : undefined;
}
