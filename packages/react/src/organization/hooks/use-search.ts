import { type ChangeEvent, useEffect, useState } from 'react';

const PAUSE_MILLISECONDS = 250;

/** The props of a search field, and its text as of the last pause in typing. */
export function useSearch() {
  const [value, setValue] = useState('');
  const [search, setSearch] = useState<string>();

  useEffect(() => {
    const timer = setTimeout(() => setSearch(value.trim() || undefined), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [value]);

  const onChange = (event: ChangeEvent<HTMLInputElement>) => setValue(event.currentTarget.value);
  return {
    search,
    field: { name: 'search', type: 'search', required: false, maxLength: 100, value, onChange },
  };
}
