import { PosternError, type RequestOptions } from '@postern/client';
import { createContext, type ReactNode, useEffect, useRef, useState } from 'react';
import { useAction } from '../../data/use-action.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Problem } from '../feedback/problem.tsx';
import { texts } from '../texts.ts';

export interface Values {
  text(name: string): string;
  optional(name: string): string | undefined;
  all(name: string): string[];
  checked(name: string): boolean;
  reset(): void;
  /** Pass it to a mutation that creates something, so that a retry makes no second one. */
  request: RequestOptions;
}

type FieldProblem = PosternError['fields'][number];

/** The problems of the form's fields. Each control shows those that match its name. */
export const FieldProblems = createContext<FieldProblem[]>([]);

function valuesOf(form: HTMLFormElement, data: FormData, request: RequestOptions): Values {
  const text = (name: string) => String(data.get(name) ?? '');

  return {
    text,
    optional: (name) => text(name) || undefined,
    all: (name) => data.getAll(name).map(String),
    checked: (name) => data.has(name),
    reset: () => form.reset(),
    request,
  };
}

/** What the browser finds wrong. Its own bubbles would be in its language, not the screen's. */
function invalidInputs(form: HTMLFormElement) {
  return [...form.querySelectorAll<HTMLInputElement>('[name]:invalid')].map((input) => {
    const mistyped = input.inputMode === 'email' ? 'invalidEmail' : 'invalid';
    return {
      field: input.name,
      text: input.validity.valueMissing ? 'required' : mistyped,
    } as const;
  });
}

interface Props {
  submit: string;
  /** What it throws is shown: beside the field that it names, or else above the button. */
  onSubmit(values: Values): unknown;
  onCancel?(): void;
  danger?: boolean;
  /** For a form with nothing to type, which takes the place of the control that had the focus. */
  focusSubmit?: boolean;
  children?: ReactNode;
}

export function Form({ submit, onSubmit, onCancel, danger, focusSubmit, children }: Props) {
  const t = useTexts(texts);
  const ref = useRef<HTMLFormElement>(null);
  const { run, pending, error, clearError } = useAction();
  const [invalid, setInvalid] = useState<FieldProblem[]>([]);

  const refused = error instanceof PosternError ? error.fields : [];
  const isShownInPlace =
    refused.length > 0 &&
    refused.every(({ field }) => ref.current?.querySelector(`[data-field="${CSS.escape(field)}"]`));

  useEffect(() => {
    if (!error && invalid.length === 0) return;

    // A refused code is typed anew, so the next digit replaces it.
    const code = ref.current?.querySelector<HTMLInputElement>('[autocomplete=one-time-code]');
    code?.select();
    (ref.current?.querySelector<HTMLElement>('[aria-invalid=true]') ?? code)?.focus();
  }, [error, invalid]);

  useEffect(() => {
    if (focusSubmit) ref.current?.querySelector<HTMLElement>('[type=submit]')?.focus();
  }, [focusSubmit]);

  function send(form: HTMLFormElement) {
    const problems = invalidInputs(form).map(({ field, text }) => ({ field, message: t(text) }));
    setInvalid(problems);
    if (problems.length > 0) return clearError();

    const data = new FormData(form);
    void run((request) => onSubmit(valuesOf(form, data, request)), [...data]);
  }

  return (
    <form
      ref={ref}
      className="pn-stack"
      method="post"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        send(event.currentTarget);
      }}
    >
      <FieldProblems.Provider value={[...invalid, ...refused]}>{children}</FieldProblems.Provider>
      {!isShownInPlace && <Problem error={error} />}

      <div className="pn-form-actions">
        {/* A button that is `disabled` would drop the keyboard's focus. */}
        <button
          type="submit"
          className={`pn-button ${danger ? 'pn-destructive' : 'pn-primary'}`}
          aria-disabled={pending}
        >
          {submit}
        </button>
        {onCancel && (
          <button type="button" className="pn-button" onClick={onCancel}>
            {t('cancel')}
          </button>
        )}
      </div>
    </form>
  );
}
