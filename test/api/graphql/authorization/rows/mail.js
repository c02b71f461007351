import { setMailTemplate } from '../../../../../src/features/admin/mail/templates.ts';
import { asOperator } from '../../../../kit/areas/superadmin.js';
import { superadmin } from '../callers.js';

const reads = { allow: superadmin };
const changes = { allow: superadmin, stepUp: true };
const kind = 'magicLink';

export default {
  mailKinds: reads,
  mailTemplates: reads,
  mailPreview: { ...reads, input: { kind } },
  setMailTemplate: { ...changes, input: { kind, subject: 'Come in' } },
  deleteMailTemplate: {
    ...changes,
    input: async (w) => {
      await setMailTemplate(await asOperator(w.postern), { kind, subject: 'Come in' });
      return { kind };
    },
  },
  sendTestMail: { ...changes, input: { kind, to: 'tester@example.com' } },
};
