import { PosternError } from '@postern/client';
import { createContext, type ReactNode, useEffect, useRef } from 'react';
import { Problem } from './problem.tsx';
import { useAction } from './use-action.ts';

function readValues(form: HTMLFormElement) {
  const data = new FormData(form);
  const text = (name: string) => String(data.get(name) ?? '');

  return {
    text,
    optional: (name: string) => text(name) || undefined,
    all: (name: string) => data.getAll(name).map(String),
    checked: (name: string) => data.has(name),
    reset: () => form.reset(),
  };
}

export type Values = ReturnType<typeof readValues>;

/** The field errors of a BAD_USER_INPUT response. Each control shows those that match its name. */
export const FieldProblems = createContext<PosternError['fields']>([]);

interface Props {
  submit: string;
  onSubmit(values: Values): unknown;
  onCancel?(): void;
  danger?: boolean;
  children?: ReactNode;
}

export function Form({ submit, onSubmit, onCancel, danger, children }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const { run, pending, error } = useAction();

  const fields = error instanceof PosternError ? error.fields : [];
  const shownInPlace =
    fields.length > 0 && fields.every(({ field }) => form.current?.elements.namedItem(field));

  useEffect(() => {
    if (error) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [error]);

  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const values = readValues(event.currentTarget);
        void run(() => onSubmit(values));
      }}
    >
      <FieldProblems value={fields}>{children}</FieldProblems>
      {!shownInPlace && <Problem error={error} />}

      <div className="form-actions">
        {/* A button that is `disabled` would drop the keyboard's focus. */}
        <button
          type="submit"
          className={`button ${danger ? 'destructive' : 'primary'}`}
          aria-disabled={pending}
        >
          {submit}
        </button>
        {onCancel && (
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
        )}
      </div>
    </form>
  );
}
