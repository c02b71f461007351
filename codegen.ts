import { readFileSync } from 'node:fs';
import type { CodegenConfig } from '@graphql-codegen/cli';

/** `export type UserParent` in parents.ts names what the resolvers of `User` are given. */
function findParents(): Record<string, string> {
  const source = readFileSync('src/api/graphql/parents.ts', 'utf8');
  const exported = [...source.matchAll(/^export type (\w+)Parent\b/gm)];

  return Object.fromEntries(exported.map(([, type]) => [type, `../parents.ts#${type}Parent`]));
}

const FEDERATION_DIRECTIVES = `
  directive @link(url: String!, import: [String!]) repeatable on SCHEMA
  directive @shareable repeatable on OBJECT | FIELD_DEFINITION
`;

const config: CodegenConfig = {
  schema: ['schema/**/*.graphql', FEDERATION_DIRECTIVES],
  silent: true,
  importExtension: '.ts',
  generates: {
    'src/api/graphql/generated/types.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        federation: true,
        contextType: '../context.ts#Context',
        mappers: findParents(),
        scalars: {
          ID: 'string',
          DateTime: 'Date',
          JSON: 'unknown',
          Upload: '../uploads/upload.ts#Upload',
        },
        enumsAsTypes: true,
        useTypeImports: true,
        disableDescriptions: true,
        resolversNonOptionalTypename: { unionMember: true },
      },
    },
  },
};

export default config;
