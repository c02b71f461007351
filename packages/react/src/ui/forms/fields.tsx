import { type ComponentProps, type ReactNode, useContext, useEffect, useId, useRef } from 'react';
import { useTexts } from '../../texts/use-texts.ts';
import { texts } from '../texts.ts';
import { FieldProblems } from './form.tsx';

interface Labelled {
  /** The name of the API's input, so that its problem is shown here. */
  name: string;
  label: string;
  hint?: ReactNode;
}

export type FieldProps = Labelled &
  Omit<ComponentProps<'input'>, 'ref'> & {
    /** Says so in the label. Any other field must be filled in, unless `required` is false. */
    optional?: boolean;
    /** A control at the end of the box. */
    action?: ReactNode;
  };

export function useFieldProblem(name: string): string {
  return useContext(FieldProblems)
    .filter(({ field }) => field === name)
    .map(({ message }) => message)
    .join(' ');
}

interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

function Labelled(
  props: Labelled & { optional?: boolean; children(control: ControlProps): ReactNode },
) {
  const t = useTexts(texts);
  const id = useId();
  const problem = useFieldProblem(props.name);
  const noteId = problem || props.hint ? `${id}-note` : undefined;

  return (
    <div className="pn-field" data-field={props.name}>
      <label htmlFor={id}>
        {props.label} {props.optional && <span className="pn-muted">{t('optional')}</span>}
      </label>
      <div className="pn-box">
        {props.children({ id, 'aria-invalid': problem !== '', 'aria-describedby': noteId })}
      </div>
      {problem ? (
        <p key="problem" id={noteId} className="pn-field-problem" role="alert">
          {problem}
        </p>
      ) : (
        props.hint && (
          <p id={noteId} className="pn-hint">
            {props.hint}
          </p>
        )
      )}
    </div>
  );
}

export function Field({ label, hint, optional, action, autoFocus, ...input }: FieldProps) {
  const ref = useRef<HTMLInputElement>(null);

  // The attribute would act before a dialog has opened, and only once for each page.
  useEffect(() => {
    if (autoFocus) ref.current?.focus();
  }, [autoFocus]);

  return (
    <Labelled name={input.name} label={label} hint={hint} optional={optional}>
      {(control) => (
        <>
          <input ref={ref} required={!optional} autoComplete="off" {...control} {...input} />
          {action}
        </>
      )}
    </Labelled>
  );
}

export function SelectField({ label, hint, ...select }: Labelled & ComponentProps<'select'>) {
  return (
    <Labelled name={select.name} label={label} hint={hint}>
      {(control) => <select {...control} {...select} />}
    </Labelled>
  );
}

export function TextAreaField(
  props: Labelled & ComponentProps<'textarea'> & { optional?: boolean },
) {
  const { label, hint, optional, ...area } = props;

  return (
    <Labelled name={area.name} label={label} hint={hint} optional={optional}>
      {(control) => <textarea required={!optional} rows={3} {...control} {...area} />}
    </Labelled>
  );
}

/** It is not of the type `email`, with which browsers refuse or rewrite international addresses. */
export function EmailField(props: Partial<FieldProps>) {
  const t = useTexts(texts);

  return (
    <Field
      name="email"
      label={t('email')}
      inputMode="email"
      pattern=".+@.+"
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}

export function CodeField(props: Partial<FieldProps>) {
  const t = useTexts(texts);

  return (
    <Field
      name="code"
      label={t('code')}
      className="pn-code-input"
      inputMode="numeric"
      autoComplete="one-time-code"
      {...props}
    />
  );
}
