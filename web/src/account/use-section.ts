import { useEffect, useState } from 'react';

const read = () => new URLSearchParams(location.search).get('section') ?? 'profile';

/** The open section, such as `security` or `organization.members`. It is kept in the address. */
export function useSection(): [string, (section: string) => void] {
  const [section, setSection] = useState(read);

  useEffect(() => {
    const follow = () => setSection(read());
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);

  function open(next: string) {
    const url = new URL(location.href);
    url.searchParams.set('section', next);
    if (next !== section) history.pushState(null, '', url);
    setSection(next);
  }
  return [section, open];
}
