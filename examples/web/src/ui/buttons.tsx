import { Check, Copy } from 'lucide-react';
import { type ComponentProps, useState } from 'react';
import { Problem } from './problem.tsx';
import { useAction } from './use-action.ts';

type ActionProps = ComponentProps<'button'> & { action(): unknown };

export function ActionButton({ action, ...button }: ActionProps) {
  const { run, pending, error } = useAction();

  return (
    <>
      <button
        type="button"
        className="button"
        aria-disabled={pending}
        onClick={() => run(action)}
        {...button}
      />
      <Problem error={error} />
    </>
  );
}

export function CopyButton({ text }: { text: string }) {
  const [copied, setCopied] = useState(false);

  return (
    <ActionButton action={() => navigator.clipboard.writeText(text).then(() => setCopied(true))}>
      {copied ? <Check /> : <Copy />} {copied ? 'Copied' : 'Copy'}
    </ActionButton>
  );
}

interface MoreProps {
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  fetchMore(options: { variables: { after: string | null } }): Promise<unknown>;
}

export function ShowMore({ pageInfo, fetchMore }: MoreProps) {
  const [loading, setLoading] = useState(false);
  const [error, setError] = useState<unknown>();
  if (!pageInfo.hasNextPage) return null;

  // This does not use ActionButton, whose refetch would reset the list to its first page.
  async function showMore() {
    if (loading) return;
    setLoading(true);
    setError(undefined);
    await fetchMore({ variables: { after: pageInfo.endCursor } }).catch(setError);
    setLoading(false);
  }

  return (
    <div className="card-footer">
      <button type="button" className="button" aria-disabled={loading} onClick={showMore}>
        Show more
      </button>
      <Problem error={error} />
    </div>
  );
}
