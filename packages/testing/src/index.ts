export { connectPostern, type TestPostern } from './connect.ts';
export type { Inbox, Message, MessageFilter } from './inbox.ts';
export { type PosternOptions, type StartedPostern, startPostern } from './start.ts';
export type { TestUser, UserOptions } from './users/create-user.ts';
export type { TestSession } from './users/sign-in.ts';
export type { StorageState } from './users/storage-state.ts';
