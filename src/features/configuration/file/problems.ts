import { OperatorError } from '../../../platform/errors/errors.ts';
import { fileLimits } from './file-limits.ts';

/** A file's text, with every line ending in LF. */
export interface Source {
  name: string;
  text: string;
}

export interface Problem {
  /** Where in the text it is. */
  offset: number;
  /** The keys that lead to the value, joined by dots. */
  path?: string;
  message: string;
}

export function pathTo(parent: string, key: PropertyKey): string {
  return parent ? `${parent}.${String(key)}` : String(key);
}

/** The path itself, and then each path above it. */
export function withAncestors(path: string): string[] {
  const keys = path.split('.');
  return keys.map((_, dropped) => keys.slice(0, keys.length - dropped).join('.'));
}

function describe({ name, text }: Source, { offset, path, message }: Problem): string {
  const lines = text.slice(0, offset).split('\n');
  const column = [...(lines.at(-1) ?? '')].length + 1;
  return `${name}:${lines.length}:${column}: ${path ? `${path}: ` : ''}${message}`;
}

/** One error that lists the problems in the order of the file, in the form that editors link. */
export function refusal(source: Source, problems: Problem[]): OperatorError {
  const { max } = fileLimits.problems;
  const first = problems.toSorted((a, b) => a.offset - b.offset).slice(0, max);
  const count = problems.length === 1 ? 'a problem' : `${problems.length} problems`;

  return new OperatorError(
    [
      `${source.name} has ${count}, so nothing was changed.`,
      ...first.map((problem) => describe(source, problem)),
      ...(problems.length > max ? [`These are the first ${max}.`] : []),
    ].join('\n'),
  );
}
