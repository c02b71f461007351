import { addSeconds, DAY } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { timeInUtc } from '../../../platform/languages/formats.ts';
import { defineMail, SAMPLE_TIME } from './mail-kind.ts';

const texts = defineTexts('mail', {
  webhookFailingSubject: 'A webhook endpoint is failing',
  webhookFailingBody:
    'The endpoint at {endpoint} has accepted no webhook from “{owner}” since {since}.',
  webhookFailingAdvice:
    'If it is still failing on {deadline}, it will be disabled. One successful delivery prevents that, so repair it and send it a test.',

  webhookDisabledSubject: 'A webhook endpoint was disabled',
  webhookDisabledBody:
    'The endpoint at {endpoint} has accepted no webhook from “{owner}” since {since}. It is disabled, and nothing more is sent to it.',
  webhookDisabledAdvice:
    'Repair it and enable it again, and it gets the events that have waited. Deliveries that had already been given up are in its log, from where you can redeliver them. Each is kept for 30 days.',
  webhookDisabledGoneBody:
    'The endpoint at {endpoint} answered a webhook from “{owner}” with HTTP 410 (Gone), which asks for no more. It is disabled, and gets no new events.',
  webhookDisabledGoneAdvice:
    'If you did not intend that, repair it and enable it again. Otherwise you can delete it.',

  webhookLastError: 'The last error was: {error}',
  webhookFootnote:
    'You get this email because you manage the webhooks of “{owner}”. The endpoint’s ID is {id}.',
});

interface Trouble {
  endpointId: string;
  /** Its host, and its description if it has one. */
  endpoint: string;
  ownerName: string;
  since: Date;
  lastError: string;
}

const sample: Trouble = {
  endpointId: '00000000-0000-7000-8000-000000000000',
  endpoint: 'hooks.example.com (Billing)',
  ownerName: 'Acme',
  since: SAMPLE_TIME,
  lastError: 'HTTP 503',
};

function describe({ endpointId, endpoint, ownerName, lastError, ...trouble }: Trouble) {
  const since = timeInUtc(trouble.since);

  return {
    values: { endpoint, owner: ownerName, since },
    error: texts.webhookLastError({ error: lastError }),
    footnote: texts.webhookFootnote({ owner: ownerName, id: endpointId }),
    variables: { endpointId, endpoint, ownerName, since, lastError },
  };
}

export const webhookMails = {
  webhookFailing: defineMail<Trouble & { deadline: Date }>({
    about: 'A webhook endpoint keeps failing. It goes to those who manage it.',
    class: 'bulk',
    causedBy: 'someoneElse',
    sample: { ...sample, deadline: addSeconds(SAMPLE_TIME, 5 * DAY) },
    write(facts) {
      const { values, error, footnote, variables } = describe(facts);
      const deadline = timeInUtc(facts.deadline);

      return {
        subject: texts.webhookFailingSubject(),
        paragraphs: [
          texts.webhookFailingBody(values),
          error,
          texts.webhookFailingAdvice({ deadline }),
        ],
        footnote,
        variables: { ...variables, deadline },
      };
    },
  }),

  webhookDisabled: defineMail<Trouble & { isGone: boolean }>({
    about: 'A webhook endpoint was disabled, after failing for too long or answering 410.',
    class: 'bulk',
    causedBy: 'someoneElse',
    sample: { ...sample, isGone: false },
    write(facts) {
      const { values, error, footnote, variables } = describe(facts);
      const paragraphs = facts.isGone
        ? [texts.webhookDisabledGoneBody(values), texts.webhookDisabledGoneAdvice()]
        : [texts.webhookDisabledBody(values), error, texts.webhookDisabledAdvice()];

      return { subject: texts.webhookDisabledSubject(), paragraphs, footnote, variables };
    },
  }),
};
