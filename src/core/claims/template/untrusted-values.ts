import type { Claims } from '../claim-names.ts';
import { compileTemplate, type Place } from './compile.ts';
import { referencesOf } from './placeholder.ts';
import type { Reference } from './reference.ts';
import type { Writer } from './sources.ts';

/** One place at which a template reads what users can write. */
export interface UntrustedValue extends Reference {
  claim: string;
  place: Place;
  writer: Writer;
  /** Whether the writer can only choose among values that the template spells out. */
  confined: boolean;
}

export function untrustedValuesOf(template: Claims): UntrustedValue[] {
  return compileTemplate(template).placeholders.flatMap(({ place, ...placeholder }) =>
    referencesOf(placeholder).flatMap((reference) => {
      const { writer } = reference.source;
      return writer ? [{ ...reference, claim: String(place[0]), place, writer }] : [];
    }),
  );
}
