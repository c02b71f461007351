import { EVERY_LANGUAGE } from '../../../../../core/messages/find-templates.ts';
import { describeMailKinds } from '../../../../../features/admin/mail/describe-kinds.ts';
import { previewMail } from '../../../../../features/admin/mail/preview-mail.ts';
import { sendTestMail } from '../../../../../features/admin/mail/send-test-mail.ts';
import {
  deleteMailTemplate,
  listMailTemplates,
  setMailTemplate,
} from '../../../../../features/admin/mail/templates.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const mailResolvers: Resolvers = {
  Query: {
    mailKinds: describeMailKinds,
    mailTemplates: (_, request, context) => listMailTemplates(context, request),
    mailPreview: (_, { input }, context) => previewMail(context, input),
  },

  Mutation: {
    setMailTemplate: async (_, { input }, context) => ({
      template: await setMailTemplate(context, input),
    }),
    deleteMailTemplate: (_, { input }, context) => done(deleteMailTemplate(context, input)),
    sendTestMail: (_, { input }, context) => sendTestMail(context, input),
  },

  MailTemplate: {
    locale: ({ locale }) => (locale === EVERY_LANGUAGE ? null : locale),
  },
};
