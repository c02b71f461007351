import { ApolloProvider, useQuery } from '@apollo/client/react';
import { useEffect, useState } from 'react';
import { Navigate, Outlet, useLocation } from 'react-router';
import { apolloFor, refetchScreen } from '../apollo.ts';
import { ViewerDocument } from '../generated/operations.ts';
import { useSession } from '../postern.ts';
import { returnTo } from '../sign-in/flow.ts';
import { Pending } from '../ui/problem.tsx';
import { Sidebar } from './sidebar.tsx';
import { ViewerContext } from './viewer.ts';

/**
 * The layout of the signed-in pages. It redirects to the sign-in page when the session ends,
 * whether in this tab or in another.
 */
export function Shell() {
  const session = useSession();
  const { pathname, search, hash } = useLocation();
  const [arrivedSignedOut] = useState(!session);

  useEffect(() => {
    if (arrivedSignedOut) returnTo.set(pathname + search + hash);
    else returnTo.clear();
  }, [arrivedSignedOut, pathname, search, hash]);

  if (!session) return <Navigate to="/sign-in" replace />;
  return (
    <ApolloProvider client={apolloFor(session)}>
      <Frame key={`${session.id}/${session.organizationId}`} />
    </ApolloProvider>
  );
}

function Frame() {
  const { data, previousData, error } = useQuery(ViewerDocument);
  // Keep the previous data if a refetch fails, so that the page and its form input are not lost.
  const viewer = data ?? previousData;

  useEffect(() => {
    const catchUp = () => document.hidden || refetchScreen();
    document.addEventListener('visibilitychange', catchUp);
    return () => document.removeEventListener('visibilitychange', catchUp);
  }, []);

  if (!viewer?.me) {
    return (
      <main className="alone">
        <Pending error={error} />
      </main>
    );
  }
  return (
    <ViewerContext value={viewer}>
      <div className="shell">
        <a className="skip button" href="#content">
          Skip to content
        </a>
        <Sidebar />
        <main id="content">
          <Outlet />
        </main>
      </div>
    </ViewerContext>
  );
}
