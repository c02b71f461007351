import { z } from 'zod';
import { hookUrlOf, signingKeysOf } from '../../../core/hooks/hook-secrets.ts';
import { ApplicationRow, hookKinds } from '../../../db/entities/application.ts';
import { SECRET_PREFIX } from '../../../platform/outbound/standard-webhooks.ts';
import { hookDefaults, hookSecret, hookSettings } from '../../admin/hooks/hook-input.ts';
import { deleteHook, setHook } from '../../admin/hooks/set-hook.ts';
import { notesOnSecret } from '../consequences.ts';
import { defineKind, privateUrl, secret } from '../kind.ts';
import { pick } from '../values.ts';

const { timeoutMilliseconds, onFailure, enabled } = hookSettings.shape;

export const hooks = defineKind({
  section: 'hooks',
  noun: 'hook',
  description: 'Calls to your backend that can refuse a step or add to it, by kind.',
  owner: 'applications',
  key: z.enum(hookKinds, `Must be one of ${hookKinds.join(', ')}.`),
  settings: z.strictObject({
    url: privateUrl('What is called.'),
    secret: secret('What signs the calls: "whsec_" and 24 to 64 bytes in base64.', hookSecret),
    timeoutMilliseconds: timeoutMilliseconds.describe('How long to wait for the answer.'),
    onFailure: onFailure.describe('CLOSED refuses the step when the call fails, and OPEN goes on.'),
    enabled: enabled.describe('Whether it is called.'),
  }),

  async list(call, only) {
    const rows = await call.db.em.find(ApplicationRow, only ? { id: only.ownerId } : {});

    return rows.flatMap((row) =>
      Object.entries(row.hooks ?? {}).map(([kind, hook]) => ({
        id: kind,
        ownerId: row.id,
        key: kind,
        values: {
          url: hookUrlOf(call, hook),
          secret: SECRET_PREFIX + signingKeysOf(call, hook)[0],
          ...pick({ ...hook }, Object.keys(hookDefaults)),
        },
      })),
    );
  },

  defaults: () => hookDefaults,

  async save(tx, { ownerId: applicationId, key: kind, settings }) {
    const given = Object.entries(settings).filter(([, value]) => value !== null);
    await setHook(tx, { ...hookDefaults, ...Object.fromEntries(given), applicationId, kind });
    return kind;
  },

  remove: (tx, { ownerId: applicationId, id: kind }) => deleteHook(tx, { applicationId, kind }),
  notesOnSaving: notesOnSecret,
});
