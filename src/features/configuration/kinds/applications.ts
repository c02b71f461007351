import { z } from 'zod';
import { readStoredPolicy, storedPolicy } from '../../../core/applications/policy.ts';
import { isGroup, policyInput } from '../../../core/applications/policy-input.ts';
import type { Call } from '../../../core/call/call.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { Enrollment } from '../../../db/entities/enrollment.ts';
import { ApiKey } from '../../../db/entities/organization.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { name } from '../../admin/applications/change-set-up.ts';
import { createApplication } from '../../admin/applications/create-application.ts';
import { deleteApplication } from '../../admin/applications/delete-application.ts';
import { isStricter, reviewSessions } from '../../admin/applications/review-sessions.ts';
import { updateApplication } from '../../admin/applications/update-application.ts';
import { blameByReason } from '../blame.ts';
import { checkPinnedId, countSessions, countsOf } from '../consequences.ts';
import { chosenKey, DEFAULT_KEY, defineKind, type Slot, type Values } from '../kind.ts';

const DEFAULT_POLICY = storedPolicy.parse({});

const blameSetting = blameByReason({
  AUDIENCE_TAKEN: 'policy.audience',
  WOULD_LOCK_OUT: 'policy.methods',
  DEFAULT_APPLICATION: 'active',
  SESSIONS_STILL_ENDING: 'active',
});

const standing = z.object({ active: z.boolean(), policy: storedPolicy });

/** The default application is made with an audience, which leaving it out must not take away. */
function startingPolicy(key: string): Values {
  return key === DEFAULT_KEY ? { audience: 'postern' } : {};
}

/** A change of policy that also restores the default of each key that `given` lacks. */
function replacing(defaults: Values, given: unknown): Values {
  const entries = Object.entries(defaults).map(([key, fallback]) => {
    const value = isGroup(given) ? given[key] : undefined;
    return [key, isGroup(fallback) && value ? replacing(fallback, value) : (value ?? null)];
  });
  return Object.fromEntries(entries);
}

async function create(tx: Call, { ownerId, pinnedId }: Slot, details: Values): Promise<string> {
  await checkPinnedId(tx, pinnedId);
  return (await createApplication(tx, { ...details, directoryId: ownerId }, pinnedId)).id;
}

export const applications = defineKind({
  section: 'applications',
  noun: 'application',
  description: 'What people sign in to. The one that Postern starts with is "default".',
  owner: 'directories',
  key: chosenKey,
  keying: {
    table: 'applications',
    namedBy: 'name',
    recognizedBy: 'name',
    isServerWide: true,
    mayPinId: true,
  },
  removesWhatItOwns: true,
  settings: z.strictObject({
    name: name.optional().describe('The name on its pages and in its mail. By default its key.'),
    active: z.boolean().optional().describe('False ends its sessions, and refuses every request.'),
    policy: policyInput.optional().describe('Its rules and its branding.'),
  }),

  async list({ db }, only) {
    return (await db.em.find(ApplicationRow, only ? { id: only.id } : {})).map((row) => ({
      id: row.id,
      ownerId: row.directoryId,
      key: row.isDefault ? DEFAULT_KEY : (row.configKey ?? null),
      values: { name: row.name, active: row.active, policy: readStoredPolicy(row) },
    }));
  },

  defaults: (key) => ({ active: true, policy: { ...DEFAULT_POLICY, ...startingPolicy(key) } }),

  async save(tx, saving) {
    const { key, stored, settings, force } = saving;
    const { name = key === DEFAULT_KEY ? 'Postern' : key, active = true } = settings;
    const policy = replacing(DEFAULT_POLICY, { ...startingPolicy(key), ...settings.policy });

    const applicationId =
      stored?.id ?? (await create(tx, saving, { name, policy }).catch(blameSetting));
    await updateApplication(tx, { applicationId, name, active, policy, force }).catch(blameSetting);
    return applicationId;
  },

  // A new one may need its own texts for its language, and two may be swapping their audiences.
  async makeWay(tx, slot, settings) {
    if (!slot.stored) return create(tx, slot, { name: settings?.name ?? slot.key });
    if (standing.parse(slot.stored.values).policy.audience === settings?.policy?.audience) return;

    const change = { applicationId: slot.stored.id, policy: { audience: null } };
    return (await updateApplication(tx, change)).id;
  },

  async remove(tx, { id }) {
    await updateApplication(tx, { applicationId: id, active: false });
    await reviewSessions(tx, id);

    if ((await tx.db.em.count(ApplicationRow, { id, reviewSessionsAfter: { $ne: null } })) > 0) {
      throw conflict(
        'SESSIONS_STILL_ENDING',
        'It has too many sessions to end at once. Apply it with "active: false" first.',
      );
    }
    await deleteApplication(tx, id);
  },

  notesOnSaving({ stored }, after) {
    const endsSessions = stored && isStricter(standing.parse(stored.values), standing.parse(after));
    return endsSessions ? ['Sessions that do not fit this change are ended or shortened.'] : [];
  },

  async notesOnRemoving(call, { id: applicationId }) {
    const { em } = call.db;
    return countsOf({
      'Sessions that end': await countSessions(call, { applicationId }),
      'Users who lose their enrollment, and keep their account': await em.count(Enrollment, {
        applicationId,
      }),
      'API keys that go with it': await em.count(ApiKey, { applicationId }),
    });
  },

  finish: (call, { id }) => reviewSessions(call, id, Number.POSITIVE_INFINITY),
});
