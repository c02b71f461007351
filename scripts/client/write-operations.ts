import { executeCodegen } from '@graphql-codegen/cli';
import { type GraphQLSchema, printSchema } from 'graphql';
import type { Operation, Plan } from './plan-operations.ts';

function describe({ name, typeName, description, path, takes }: Operation): string {
  const variables = `Types.${typeName}Variables`;
  const parameter = {
    nothing: 'variables?: undefined',
    input: `input: ${variables}['input']`,
    optionalInput: `input?: ${variables}['input']`,
    variables: `variables: ${variables}`,
    optionalVariables: `variables?: ${variables}`,
  }[takes];

  const [root, nested] = path;
  const value = `Types.${typeName}['${root}']`;
  const result = nested ? `Within<${value}, '${nested}'>` : value;
  const comment = description.replaceAll('*/', '*\\/').replaceAll('\n', ' ');

  return `  /** ${comment} */\n  ${name}(${parameter}, options?: RequestOptions): Promise<${result}>;\n`;
}

/** The types of the operations' variables and results. */
export async function writeTypes(
  schema: GraphQLSchema,
  { operations, fragments }: Plan,
): Promise<string> {
  const { result, error } = await executeCodegen({
    schema: printSchema(schema),
    documents: [...fragments.values(), ...operations.map(({ text }) => text)].join('\n'),
    silent: true,
    generates: {
      'types.ts': {
        plugins: ['typescript-operations'],
        config: {
          scalars: { ID: 'string', DateTime: 'string', JSON: 'unknown', Upload: 'Blob | string' },
          inlineFragmentTypes: 'combine',
          enumType: 'string-literal',
          arrayInputCoercion: false,
          skipDocumentsValidation: true,
          namingConvention: 'keep',
        },
      },
    },
  });
  if (error) throw error;

  return result[0]?.content ?? '';
}

/** The interface `Operations`, and the table `operations` from which its methods are built. */
export function writeOperations({ operations, fragments }: Plan): string {
  const table = operations.map(({ name, text, path, takes, uses }) => {
    const document = [JSON.stringify(text), ...uses].join(' + ');
    const takesInput = /input$/i.test(takes);
    return `  ${name}: { path: ${JSON.stringify(path)}, takesInput: ${takesInput}, document: ${document} },\n`;
  });
  const constants = [...fragments].map(
    ([name, text]) => `const ${name} = ${JSON.stringify(` ${text}`)};\n`,
  );

  return `type Within<Parent, Key extends keyof NonNullable<Parent>> = Parent extends object ? Parent[Key] : null;

export interface Operations {
${operations.map(describe).join('')}}

${constants.join('')}
export const operations = {
${table.join('')}};
`;
}
