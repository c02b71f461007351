/**
 * PostgreSQL's storage parameters, by table, which an entity cannot express. An entry looks like
 * `sessions: 'fillfactor = 90'`. `npm run check:entities` compares these with the migrations.
 */
export const tableStorage: Record<string, string> = {};
