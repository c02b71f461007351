/** Finds the id of the user or the organization that a field is about. */
export type Locate<Args, Parent> = (args: Args, parent: Parent) => string;

/** Reads the id from a field's `id` argument, or from the reference of an entity lookup. */
export const ofId: Locate<{ id: string }, unknown> = ({ id }) => id;

/** Reads the id from the parent, for a field of `User` or of `Organization`. */
export const ofParent: Locate<unknown, { id: string }> = (_, { id }) => id;

/** A mutation has its arguments in `input`, and a query has them directly. */
export type Given<Fields> = Fields | { input: Fields };

export function given<Fields extends object>(args: Given<Fields>): Fields {
  return 'input' in args ? args.input : args;
}
