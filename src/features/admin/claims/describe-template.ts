import type { Claims } from '../../../core/claims/claim-names.ts';
import type { Writer } from '../../../core/claims/template/sources.ts';
import { untrustedValuesOf } from '../../../core/claims/template/untrusted-values.ts';

export interface DescribedTemplate {
  template: Claims;
  untrustedValues: {
    claim: string;
    place: string;
    path: string;
    writtenBy: Writer;
    confined: boolean;
  }[];
}

/** A template, with each place at which it reads what users can write. */
export function describeTemplate(template: Claims): DescribedTemplate {
  const untrustedValues = untrustedValuesOf(template).map(
    ({ claim, place, path, writer, confined }) => ({
      claim,
      place: place.join('.'),
      path,
      writtenBy: writer,
      confined,
    }),
  );
  return { template, untrustedValues };
}
