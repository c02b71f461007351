import * as catalog from './generated/catalog.ts';

type KeysOfEach<Group> = Group extends unknown ? keyof Group : never;

export type EventType = KeysOfEach<(typeof catalog)[keyof typeof catalog]>;

/** What each type of event means. */
export const eventTypes: ReadonlyMap<string, string> = new Map(
  Object.values(catalog).flatMap((group) => Object.entries<string>(group)),
);
