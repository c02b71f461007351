import type { ReactNode } from 'react';
import type { Loaded } from '../../data/use-data.ts';
import type { LoadedList } from '../../data/use-list.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../feedback/loading.tsx';
import { texts } from '../texts.ts';

export function Rows({ children }: { children: ReactNode }) {
  return <ul className="pn-rows">{children}</ul>;
}

interface RowProps {
  icon?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  /** The row's buttons. */
  children?: ReactNode;
  /** A `Notice` or a `Problem`, across the row's whole width. */
  below?: ReactNode;
}

export function Row({ icon, title, detail, children, below }: RowProps) {
  return (
    <li className="pn-row">
      {icon && <span className="pn-row-icon">{icon}</span>}
      <div className="pn-grow">
        <div className="pn-row-title">{title}</div>
        {detail && <div className="pn-muted">{detail}</div>}
      </div>
      <div className="pn-row-actions">{children}</div>
      {below}
    </li>
  );
}

/** Loads a list's next page, while it has one. */
export function ShowMore(props: { of: LoadedList<unknown>; className?: string }) {
  const { of: list, className = 'pn-button' } = props;
  const t = useTexts(texts);
  if (!list.hasMore) return null;

  return (
    <button
      type="button"
      className={className}
      aria-disabled={list.loadingMore}
      onClick={() => list.loadingMore || list.loadMore()}
    >
      {t('showMore')}
    </button>
  );
}

interface ListProps<Node> {
  of: Loaded<Node[]> | LoadedList<Node>;
  empty: ReactNode;
  /** Draws a `Row`, with a key. */
  children(node: Node): ReactNode;
}

/** A list in each of its states: loading, failed, empty, and with more to show. */
export function List<Node>({ of: list, empty, children }: ListProps<Node>) {
  return (
    <WhenLoaded of={list}>
      {(nodes) => (
        <>
          {nodes.length > 0 ? (
            <Rows>{nodes.map((node) => children(node))}</Rows>
          ) : (
            <p className="pn-empty">{empty}</p>
          )}
          {'hasMore' in list && list.hasMore && (
            <div className="pn-card-footer">
              <ShowMore of={list} />
            </div>
          )}
        </>
      )}
    </WhenLoaded>
  );
}
