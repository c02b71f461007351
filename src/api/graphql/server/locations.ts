import { type ASTNode, type DocumentNode, Kind, type SourceLocation, visit } from 'graphql';
import { errorLimits } from '../limits/limits.ts';

const locations = new WeakMap<ASTNode, SourceLocation>();

/**
 * Moves the location of each node out of GraphQL's sight. GraphQL would search the whole source for
 * line breaks again for every error, although the lexer has already counted them.
 */
export function setLocationsAside(document: DocumentNode): void {
  visit(document, {
    enter(node) {
      if (!node.loc || node.kind === Kind.DOCUMENT) return;

      const { line, column } = node.loc.startToken;
      locations.set(node, { line, column });
      Object.assign(node, { loc: undefined });
    },
  });
}

export function locationsOf(nodes: readonly ASTNode[] = []): SourceLocation[] | undefined {
  const found = nodes
    .slice(0, errorLimits.locations.max)
    .flatMap((node) => locations.get(node) ?? []);
  return found.length > 0 ? found : undefined;
}
