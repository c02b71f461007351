import { storedPolicy } from '../../../core/applications/policy.ts';
import { mailKinds, mailNames } from '../../../core/messages/mail-kinds.ts';
import { sampleLetter } from '../../../core/messages/write-letter.ts';
import { inEnglish } from '../../../platform/languages/translator.ts';

interface KindDescription {
  name: string;
  description: string;
  requires: string | null;
  variables: string[];
}

/** Every kind of mail, with what a template of it must and may name. */
export function describeMailKinds(): KindDescription[] {
  const application = { name: 'Postern', policy: storedPolicy.parse({}) };

  return mailNames.map((name) => ({
    name,
    description: mailKinds[name].about,
    requires: mailKinds[name].needs ?? null,
    variables: Object.keys(sampleLetter(application, inEnglish, name).facts),
  }));
}
