import { executeCodegen } from '@graphql-codegen/cli';
import config from '../../codegen.ts';

export async function generate(): Promise<Record<string, string>> {
  const { result, error } = await executeCodegen(config);
  if (error) throw error;
  return Object.fromEntries(result.map(({ filename, content }) => [filename, content]));
}
