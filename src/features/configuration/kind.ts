import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { fileLimits } from './file/file-limits.ts';
import { ONLY_A_REFERENCE } from './file/references.ts';

export type Values = Record<string, unknown>;

/** The key of the default directory, and of the default application. */
export const DEFAULT_KEY = 'default';

/** The key and the id of a thing of which its owner has only one. */
export const ONLY_ONE = '';

/** The id of the owner of directories. */
export const SERVER = '';

/** One thing as the database has it. */
export interface Stored {
  /** It need only differ among the things of one owner. */
  id: string;
  ownerId: string;
  /** Null if no file has been applied to it yet. */
  key: string | null;
  /** Everything that a file can say about it, with its defaults and its secrets. */
  values: Values;
}

/** Where a thing belongs, and what is there now. */
export interface Slot {
  ownerId: string;
  key: string;
  stored?: Stored;
  /** The id that the file chose. */
  pinnedId?: string;
}

export interface Saving<Settings> extends Slot {
  settings: Settings;
  force: boolean;
}

/** How to name things that have no name of their own by which a file could know them. */
export interface Keying {
  /** The table whose `config_key` remembers the key. */
  table: 'directories' | 'applications' | 'oauth_clients' | 'oauth_resources' | 'webhook_endpoints';
  /** The setting from which a thing without a key gets one. */
  namedBy: string;
  /** The setting by which a file adopts such a thing under another key. */
  recognizedBy: 'name' | 'url';
  /** Whether its keys differ across the server, and not only among the things of one owner. */
  isServerWide?: boolean;
  mayPinId?: boolean;
}

/** One kind of thing that a file describes. To add one, write its file and list it in `all-kinds.ts`. */
export interface Kind<Settings extends Values = Values> {
  /** The key under which its owner lists things of this kind. */
  section: string;
  noun: string;
  description: string;
  owner?: 'directories' | 'applications';
  /** Reads a key of the file. Without it an owner has only one, which fills the section. */
  key?: z.ZodType<string>;
  /** Things of a lower rank are saved first. */
  rank?(key: string): number;
  keying?: Keying;
  settings: z.ZodType<Settings>;
  /** Whether removing one removes what it owns. */
  removesWhatItOwns?: boolean;

  /** Writes and locks nothing. With `only`, it may leave out the other things. */
  list(call: Call, only?: { ownerId: string; id: string }): Promise<Stored[]>;
  /** What a setting is when the file leaves it out. An export leaves these out. */
  defaults?(key: string, values: Values): Values;
  /** Checks what takes the network, before the transaction begins. */
  prepare?(call: Call, saving: Saving<Settings>): Promise<unknown>;
  /** Makes or changes it, and returns its id. It is undone if `list` then shows no difference. */
  save(tx: Call, saving: Saving<Settings>): Promise<string>;
  /**
   * Called when saving is stuck. It makes a blank one for others to belong to, or gives up a value
   * that another is waiting for, and returns the id.
   */
  makeWay?(tx: Call, slot: Slot, settings?: Settings): Promise<string | undefined>;
  remove(tx: Call, stored: Stored): Promise<unknown>;

  /** What the operator should know about a change. */
  notesOnSaving?(saving: Saving<Settings>, after: Values): string[];
  /** What would go with it. */
  notesOnRemoving?(call: Call, stored: Stored): Promise<string[]>;
  /** Finishes a change's batches after the commit, since no server may be running that would. */
  finish?(call: Call, stored: Stored): Promise<void>;
}

export function defineKind<Settings extends Values>(kind: Kind<Settings>): Kind {
  return kind;
}

const { max } = fileLimits.key;

export const chosenKey = z
  .string()
  .regex(
    new RegExp(`^[a-z][a-z0-9_-]{0,${max - 1}}$`),
    `A key is up to ${max} lower-case letters, digits, "-" or "_", a letter first.`,
  );

/** A setting that the file may give only as a reference. Left out, it stays as it is stored. */
export function secret(description: string, schema: z.ZodString = z.string()) {
  return schema.optional().meta({ description, writeOnly: true, pattern: ONLY_A_REFERENCE });
}

/** A URL that may hold a secret. The file may spell it out, but it is shown only if it is plain. */
export function privateUrl(description: string) {
  return z.string().optional().meta({ description, writeOnly: true });
}
