import { type ComponentProps, type ReactNode, useId } from 'react';
import { useFieldProblem } from './fields.tsx';

type CheckboxProps = ComponentProps<'input'> & { name: string; label: ReactNode; hint?: ReactNode };

/** With `type="radio"`, it is a radio button. */
export function Checkbox({ label, hint, ...input }: CheckboxProps) {
  const id = useId();

  return (
    <div className="pn-checkbox">
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint ? `${id}-hint` : undefined}
        {...input}
      />
      <div>
        <label htmlFor={id}>{label}</label>
        {hint && (
          <div id={`${id}-hint`} className="pn-hint">
            {hint}
          </div>
        )}
      </div>
    </div>
  );
}

/** A group of checkboxes that share a name. */
export function Choices(props: { name: string; legend: string; children: ReactNode }) {
  const problem = useFieldProblem(props.name);

  return (
    <fieldset className="pn-field" data-field={props.name}>
      <legend>{props.legend}</legend>
      <div className="pn-choices">{props.children}</div>
      {problem && (
        <p className="pn-field-problem" role="alert">
          {problem}
        </p>
      )}
    </fieldset>
  );
}
