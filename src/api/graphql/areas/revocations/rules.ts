import { authenticateService } from '../../../../features/revocations/service-keys.ts';
import { header } from '../../../http/read-call.ts';
import type { Rule, Rules } from '../../rules/rule.ts';

/** A service is no actor, so its key opens this field and no other. */
const service: Rule = {
  who: 'A service with a service key',
  check(context) {
    const secret = header(context.request, 'authorization')?.match(/^bearer +(\S+)$/i)?.[1];
    return authenticateService(context, secret);
  },
};

export const revocationRules: Rules = { Query: { revocations: service } };
