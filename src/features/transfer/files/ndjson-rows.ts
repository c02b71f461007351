import { parseJson } from '../../../platform/formats/parse-json.ts';
import { MAX_ROW_LENGTH, type Refusal, type Row, toRow } from '../row.ts';

export async function* readNdjsonRows(
  file: string,
  blocks: AsyncIterable<string[]>,
): AsyncGenerator<Row | Refusal> {
  let line = 0;

  for await (const lines of blocks) {
    for (const text of lines) {
      line++;

      if (text.length > MAX_ROW_LENGTH) {
        yield { file, line, cause: 'the row is longer than 1 MiB' };
      } else if (text.trim() !== '') {
        yield toRow({ file, line }, parseJson(text.trim()));
      }
    }
  }
}
