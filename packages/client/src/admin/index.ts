export { type ClientErrorCode, PosternError } from '../errors.ts';
export type { Operations as AdminOperations } from '../generated/admin/operations.ts';
export type * from '../generated/admin/types.ts';
export type { RequestOptions } from '../request.ts';
export { type AdminClient, createAdminClient } from './admin-client.ts';
export type { AdminLists } from './lists.ts';
export type { AdminClientOptions } from './settings.ts';
