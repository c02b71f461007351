import { DatabaseSync } from 'node:sqlite';
import { z } from 'zod';
import type { Fields, Position, Row } from '../row.ts';

const SCHEMA = `
  pragma journal_mode = off;
  pragma synchronous = off;
  pragma cache_size = -8192;
  create table attachments (id integer primary key, file, line, fields, used default 0);
  create table owners (key, attachment, primary key (key, attachment)) without rowid;
  create table claims (key primary key, file, line) without rowid;
  begin;`;

const storedPosition = z.object({ file: z.number(), line: z.number() });
const storedFields = z.array(z.tuple([z.string(), z.unknown()]));

export type Scratch = ReturnType<typeof openScratch>;

/**
 * Opens a temporary SQLite database for what an import must remember across rows, so that memory
 * does not grow with the files. SQLite unlinks a nameless database as it opens it, so not even a
 * crash leaves password hashes on disk.
 */
export function openScratch(files: readonly string[]) {
  const database = new DatabaseSync('');
  database.exec(SCHEMA);

  const insertRow = database.prepare(
    'insert into attachments (file, line, fields) values (?, ?, ?)',
  );
  const insertOwner = database.prepare('insert or ignore into owners values (?, ?)');
  const selectRows = database.prepare(
    'select id, fields from owners join attachments on id = attachment where key = ? limit 1000',
  );
  const markUsed = database.prepare('update attachments set used = 1 where id = ?');
  const selectUnused = database.prepare(
    'select file, line, fields from attachments where not used',
  );
  const insertClaim = database.prepare('insert or ignore into claims values (?, ?, ?)');
  const selectClaim = database.prepare('select file, line from claims where key = ?');
  const deleteClaim = database.prepare('delete from claims where key = ?');

  function toPosition(stored: unknown): Position {
    const { file, line } = storedPosition.parse(stored);

    return { file: files[file] ?? '', line };
  }

  function toFields(stored: unknown): Fields {
    return new Map(storedFields.parse(JSON.parse(String(stored))));
  }

  return {
    attach(keys: string[], { file, line, fields }: Row): void {
      const stored = insertRow.run(files.indexOf(file), line, JSON.stringify([...fields]));

      for (const key of keys) insertOwner.run(key, stored.lastInsertRowid);
    },

    attached(key: string, fits?: (fields: Fields) => boolean): Fields[] {
      return selectRows.all(key).flatMap((stored) => {
        const fields = toFields(stored.fields);
        if (fits && !fits(fields)) return [];

        markUsed.run(Number(stored.id));

        return [fields];
      });
    },

    /** The attached rows that no user asked for. */
    *orphans(): Generator<Row> {
      for (const stored of selectUnused.iterate()) {
        yield { ...toPosition(stored), fields: toFields(stored.fields) };
      }
    },

    /**
     * Reserves all the keys for a row. If an earlier row has one of them, it reserves none, and
     * returns that key and the earlier row's position.
     */
    claim(keys: string[], { file, line }: Position): { key: string; by: Position } | undefined {
      for (const [index, key] of keys.entries()) {
        if (insertClaim.run(key, files.indexOf(file), line).changes) continue;

        for (const taken of keys.slice(0, index)) deleteClaim.run(taken);

        return { key, by: toPosition(selectClaim.get(key)) };
      }

      return undefined;
    },

    [Symbol.dispose]: () => database.close(),
  };
}
