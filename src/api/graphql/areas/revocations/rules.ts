import { serviceKeyOf } from '../../../../core/call/actor-traits.ts';
import { noteServiceKeyUse } from '../../../../core/credentials/authenticate-service-key.ts';
import { unauthenticated } from '../../../../platform/errors/errors.ts';
import { type Rules, rule } from '../../rules/rule.ts';

const service = rule('A service with a service key', (context) => {
  const key = serviceKeyOf(context.actor);
  if (key) return noteServiceKeyUse(context, key);

  throw unauthenticated(
    'The service key is missing, unknown or revoked. Send a key from "postern service-keys create" as the bearer token.',
  );
});

export const revocationRules: Rules = { Query: { revocations: service } };
