import { useEffect, useRef, useState } from 'react';
import { useData } from '../../../packages/react/src/data/use-data.ts';
import { useSwitching } from '../../../packages/react/src/organization/switcher/use-switching.tsx';
import { Problem } from '../../../packages/react/src/ui/feedback/problem.tsx';

const PARAMETER = 'organizationId';

function forgetParameter(): void {
  const url = new URL(location.href);
  url.searchParams.delete(PARAMETER);
  history.replaceState(null, '', url);
}

/** Enters the organization that the address names, after any second factor that it requires. */
export function EnterOrganization() {
  const [wanted] = useState(() => new URLSearchParams(location.search).get(PARAMETER));
  const { enter, dialogs } = useSwitching(forgetParameter);
  const [error, setError] = useState<unknown>();
  const hasBegun = useRef(false);

  const membership = useData(
    ['wantedMembership', wanted],
    wanted !== null && ((api) => api.myMemberships({ first: 200 })),
  ).data?.nodes.find(({ organizationId }) => organizationId === wanted);

  useEffect(() => {
    if (!membership || hasBegun.current) return;
    hasBegun.current = true;
    enter(membership).catch(setError);
  });

  return (
    <>
      <Problem error={error} />
      {dialogs}
    </>
  );
}
