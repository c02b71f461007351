import { z } from 'zod';
import type { Call } from '../../../../core/call/call.ts';
import { findUserByEmail } from '../../../../core/users/find-user.ts';
import { parseEmail } from '../../../../core/users/profile-input.ts';
import { User } from '../../../../db/entities/user.ts';
import { parseInput } from '../../../../platform/formats/input.ts';
import { externalId } from './external-id.ts';

const externalIdInput = z.object({ externalId });

export function lookUpByEmail(call: Call, input: { email: string }): Promise<User | null> {
  return findUserByEmail(call, parseEmail(input));
}

export function lookUpByExternalId(
  call: Call,
  input: { externalId: string },
): Promise<User | null> {
  const { directoryId } = call.application;
  return call.db.em.findOne(User, { directoryId, ...parseInput(externalIdInput, input) });
}
