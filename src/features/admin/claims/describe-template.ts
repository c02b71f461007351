import type { Claims } from '../../../core/claims/claim-names.ts';
import { compileTemplate } from '../../../core/claims/template/compile.ts';
import type { Writer } from '../../../core/claims/template/sources.ts';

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
  const untrustedValues = compileTemplate(template).uses.flatMap(
    ({ claim, place, path, source: { writer }, confined }) =>
      writer ? [{ claim, place: place.join('.'), path, writtenBy: writer, confined }] : [],
  );
  return { template, untrustedValues };
}
