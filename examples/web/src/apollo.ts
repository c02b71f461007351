import { ApolloClient, ApolloLink, type FieldPolicy, InMemoryCache } from '@apollo/client';
import type { Session } from '@postern/client';
import { createPosternLink } from '@postern/client/apollo';
import { Subject, startWith, switchMap, take } from 'rxjs';
import { postern } from './postern.ts';

const changes = new Subject<void>();

/**
 * Restarts the queries in flight after a change. Apollo merges a refetch into an identical query in
 * flight, which would otherwise return data from before the change.
 */
const restartReads = new ApolloLink((operation, forward) => {
  if (operation.operationType !== 'query') return forward(operation);

  return changes.pipe(
    startWith(undefined),
    switchMap(() => forward(operation)),
    take(1),
  );
});

/** The cache policy of a paginated list: a later page is appended, and a first page replaces it. */
function connection(...keyArgs: string[]): FieldPolicy<{ nodes: unknown[] }> {
  return {
    keyArgs,
    merge: (before, page, { args }) =>
      before && args?.after ? { ...page, nodes: [...before.nodes, ...page.nodes] } : page,
  };
}

function createApollo(): ApolloClient {
  const cache = new InMemoryCache({
    typePolicies: {
      MfaStatus: { merge: true, fields: { factors: { merge: false } } },
      User: { fields: { notes: { merge: false } } },
      Organization: {
        fields: {
          members: connection('search'),
          invitations: connection(),
          roles: { merge: false },
        },
      },
      Query: {
        fields: {
          sessions: connection(),
          securityHistory: connection(),
          organizations: connection(),
          apiKeys: connection('organizationId'),
          auditEvents: connection('organizationId', 'filter'),
          identities: { merge: false },
          trustedBrowsers: { merge: false },
        },
      },
    },
  });

  return new ApolloClient({
    link: restartReads.concat(createPosternLink(postern)),
    cache,
    defaultOptions: {
      watchQuery: { fetchPolicy: 'cache-and-network', nextFetchPolicy: 'cache-first' },
    },
  });
}

let current: { owner: string; client: ApolloClient } | undefined;

const ownerOf = (session?: Session | null) => `${session?.id}/${session?.organizationId}`;

/**
 * Returns the Apollo client for a session. The cache starts empty whenever the session or the
 * organization changes, so that data from the previous one is never shown.
 */
export function apolloFor(session: Session): ApolloClient {
  const owner = ownerOf(session);
  if (current?.owner !== owner) current = { owner, client: createApollo() };
  return current.client;
}

/** Refetches the active queries. Errors are ignored here, since each query shows its own. */
export async function refetchScreen(): Promise<void> {
  if (current?.owner !== ownerOf(postern.session)) return;
  changes.next();
  await current.client.refetchQueries({ include: 'active' }).catch(() => {});
}
