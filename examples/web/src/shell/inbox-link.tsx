import { Inbox } from 'lucide-react';

/**
 * The URL of the development inbox, which `npm run example` sets. Mail and text messages go there
 * when no mail server or SMS provider is configured.
 */
const url: string | undefined = import.meta.env.VITE_INBOX_URL;

export function InboxLink() {
  if (!url) return null;

  return (
    <a className="inbox-link" href={url} target="_blank" rel="noreferrer">
      <Inbox /> Development inbox
    </a>
  );
}
