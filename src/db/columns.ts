import { type EntitySchema, p } from '@mikro-orm/core';

export const id = () => p.uuid().primary();
export const time = () => p.datetime().length(3);

/** What a configuration file calls the row. It is null until a file has been applied to it. */
export const configKey = () => p.text().nullable();

/** A foreign key that reads and writes as a plain id. The row is deleted with its parent. */
export const idOf = <Target extends EntitySchema>(target: Target, column: string) =>
  p.manyToOne(target).mapToPk().joinColumn(column).deleteRule('cascade');

/** The select list that gives a plain statement's rows the shape of an entity. */
export function columnsOf(entity: EntitySchema): string {
  return Object.keys(entity.meta.properties)
    .map((name) => `${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)} as "${name}"`)
    .join(', ');
}
