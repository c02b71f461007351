import { z } from 'zod';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { deleteClaimTemplate, setClaimTemplate } from '../../admin/claims/claim-templates.ts';
import { describeTemplate } from '../../admin/claims/describe-template.ts';
import { blameWithin } from '../blame.ts';
import { defineKind, ONLY_ONE } from '../kind.ts';

export const claimTemplate = defineKind({
  section: 'claimTemplate',
  noun: 'claim template',
  description: 'Claims to add to its access tokens, by name.',
  owner: 'applications',
  settings: z.record(z.string(), z.unknown()),

  async list({ db }, only) {
    const rows = await db.em.find(ApplicationRow, only ? { id: only.ownerId } : {});

    return rows.flatMap(({ id: ownerId, claimTemplate: values }) =>
      values ? [{ id: ONLY_ONE, ownerId, key: ONLY_ONE, values }] : [],
    );
  },

  async save(tx, { ownerId: applicationId, settings: template }) {
    await setClaimTemplate(tx, { applicationId, template }).catch(blameWithin('template'));
    return ONLY_ONE;
  },

  remove: (tx, { ownerId: applicationId }) => deleteClaimTemplate(tx, { applicationId }),

  notesOnSaving: (_, template) =>
    describeTemplate(template).untrustedValues.map(
      ({ place, path }) => `Untrusted: ${place} reads ${path}, which users can write.`,
    ),
});
