import { useEffect } from 'react';
import { isRouteErrorResponse, useRouteError } from 'react-router';
import { Problem } from '../ui/problem.tsx';

/** The error page makes no request to Postern, since Postern may be what failed. */
export function ErrorPage() {
  const error = useRouteError();
  const isMissing = isRouteErrorResponse(error);
  const title = isMissing ? 'There is no such page' : 'Something went wrong';

  useEffect(() => {
    document.title = title;
  }, [title]);

  return (
    <main className="alone stack">
      <h1>{title}</h1>
      {!isMissing && <Problem error={error} />}
      <a className="button" href="/">
        Start again
      </a>
    </main>
  );
}
