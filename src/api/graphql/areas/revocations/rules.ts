import { traitsOf } from '../../../../core/call/actor-traits.ts';
import { unauthenticated } from '../../../../platform/errors/errors.ts';
import { type Rules, rule } from '../../rules/rule.ts';

const service = rule('A service with a service key', ({ actor }) => {
  if (traitsOf(actor).credential?.type === 'service-key') return;

  throw unauthenticated(
    'The service key is missing, unknown or revoked. Send a key from "postern service-keys create" as the bearer token.',
  );
});

export const revocationRules: Rules = { Query: { revocations: service } };
