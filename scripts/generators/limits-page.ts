import { connectionLimits } from '../../src/api/bodies/connection-limits.ts';
import {
  answerLimits,
  errorLimits,
  requestLimits,
  work,
} from '../../src/api/graphql/limits/limits.ts';
import { MAX_WAIT_SECONDS } from '../../src/api/graphql/meter/lines.ts';
import { ORDINARY_WORK } from '../../src/api/graphql/meter/pace.ts';
import { MAX_BUILDING } from '../../src/api/graphql/meter/turns.ts';
import { featureLimits } from '../../src/core/applications/plan-keys.ts';
import { claimLimits } from '../../src/core/claims/claim-limits.ts';
import { hookLimits } from '../../src/core/hooks/hook-limits.ts';
import { consentLimits } from '../../src/core/oauth/consents.ts';
import { organizationAppLimits } from '../../src/core/oauth/organization-apps.ts';
import { throttles } from '../../src/core/throttles.ts';
import { textLimits } from '../../src/features/admin/texts/text-limits.ts';
import { pictureLimits } from '../../src/features/avatars/decoder/picture-limits.ts';
import { fileLimits } from '../../src/features/configuration/file/file-limits.ts';
import { authorizeLimits } from '../../src/features/oauth/authorize/check/parameters.ts';
import { clientLimits } from '../../src/features/oauth/client-auth/client-limits.ts';
import { clientLimits as setUpLimits } from '../../src/features/oauth/clients/client-limits.ts';
import { deviceLimits } from '../../src/features/oauth/grants/device-code.ts';
import { logoutLimits } from '../../src/features/oauth/logout/logout-request.ts';
import { registrationLimits } from '../../src/features/oauth/registration/registration-limits.ts';
import { budgets } from '../../src/platform/config/budgets.ts';
import { GENERATED_NOTICE, markdownTable } from '../markdown-table.ts';

function tableOf(limits: Record<string, { of: string; max: number }>): string {
  const rows = Object.values(limits).map(({ of, max }) => [of, max.toLocaleString('en')]);
  return markdownTable(['What', 'At most'], rows);
}

export function generate(): Record<string, string> {
  const kindsOfWork = Object.values(work).map(({ of, counts }) => [of, String(counts)]);
  const rates = Object.entries(budgets).map(
    ([name, { requests, seconds, per, covers, follows }]) => [
      `\`${name}\``,
      `${requests} in ${seconds} s`,
      per,
      covers,
      follows ? `\`${follows}\`` : '',
    ],
  );
  const codes = Object.values(throttles).map(({ of, max, seconds }) => [
    of,
    `${max} in ${seconds} s`,
  ]);

  return {
    'docs/reference/limits.md': `${GENERATED_NOTICE}

# Limits

## Requests

A request over one of these gets \`BAD_USER_INPUT\`. The schema states the limits of single fields.

${tableOf(requestLimits)}

A page holds 50 items by default, and 200 at most.

## Answers

An answer is measured while it is built. One that passes a limit is given up: \`data\` is null, and
the only error is \`BAD_USER_INPUT\` with the reason \`ANSWER_TOO_LARGE\`. Mutations that had run by
then keep their effect, and later ones do not run. Ask for smaller pages or fewer fields.

${tableOf(answerLimits)}

${markdownTable(['Work', 'Counts'], kindsOfWork)}

A request is costly once it has done ${ORDINARY_WORK.toLocaleString('en')} of work. For this alone, 100 bytes of its answer count
as 1, and a field of the last kind as 300. It then goes on in turns of about a millisecond, and ordinary
requests are served in between. A process builds ${MAX_BUILDING} costly answers at a time: one query and one
mutation for each user at an IP address, where all who are not signed in count as one user. A request that has
waited ${MAX_WAIT_SECONDS} seconds for its place gets \`UNAVAILABLE\`. One with a service key never waits.

Errors are cut short, not refused:

${tableOf(errorLimits)}

## Pictures

An [avatar](../avatars.md) over one of these gets \`BAD_USER_INPUT\`.

${tableOf(pictureLimits)}

## Clients and resources

These hold for the [OAuth clients and resources](../oauth-clients.md) that an operator makes.

${tableOf(setUpLimits)}

## Claims

These hold for [custom claims](../claims.md).

${tableOf(claimLimits)}

## Plans

These hold for an organization's [plan](../plans.md).

${tableOf(featureLimits)}

## Configuration files

These hold for the file that [\`postern apply\`](../configuration-file.md) reads.

${tableOf(fileLimits)}

## Texts

These hold for the texts that an [operator sets](../languages.md#replacing-texts).

${tableOf(textLimits)}

## Hooks

These hold for [hooks](../hooks.md).

${tableOf(hookLimits)}

## OAuth clients

A client that passes one of these gets \`invalid_request\` or \`invalid_client\`.

${tableOf({ ...authorizeLimits, ...clientLimits })}

A request to [sign out](../openid-logout.md#rp-initiated-logout) that passes one of these gets a page that says so.

${tableOf(logoutLimits)}

The [device flow](../guides/command-line.md) has these times.

${tableOf(deviceLimits)}

## Connected apps

These hold for [connected apps](../connected-apps.md), and for an organization's say over them. Grants and browser
sessions, like sessions, have no maximum: the [rates](#rates) limit how many are made, and each one expires.

${tableOf({ ...consentLimits, ...organizationAppLimits })}

## Self-registered clients

These hold for [registration and metadata documents](../self-registered-clients.md). Their budgets are among the
[rates](#rates).

${tableOf(registrationLimits)}

## Connections

These hold for each process. A client that is too slow loses its connection.

${tableOf(connectionLimits)}

One connection too many closes the one that has been idle, or waiting for its client, the longest.
When a limit on bytes is reached, only those who hold more than an equal share give way: a request is
answered with \`UNAVAILABLE\`, and an unread answer loses its connection.

## Codes, passwords and events

These are fixed, and stay on when rate limits are off. Sign-in by code, enrollment and recovery codes
each have their own count of guesses, and sends to a destination count apart for each purpose.

${markdownTable(['What', 'At most'], codes)}

## Rates

Each field counts, so aliases gain nothing. Windows are fixed, and are shared by all replicas through
PostgreSQL or Redis. IPv6 clients count by /64. Behind a proxy or a gateway, set
\`POSTERN_TRUSTED_PROXIES\`, or all your users count as one address. [Rate limits](../rate-limits.md)
explains holders and the reserve.

${markdownTable(['Budget', 'Requests', 'For each', 'Covers', 'Follows'], rates)}

\`POSTERN_BUDGETS=signIn=20/300,user=1200/60\` changes budgets and those that follow them, and \`*\`
names all the others.

A replica draws a budget of 120 or more from the store a sixtieth at a time. Replicas together never
admit more than the budget, and may admit one such portion fewer for each replica. When the store
cannot be reached, the answer is \`UNAVAILABLE\`.
`,
  };
}
