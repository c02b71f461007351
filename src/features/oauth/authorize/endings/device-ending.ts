import type { EntityData } from '@mikro-orm/core';
import type { Call } from '../../../../core/call/call.ts';
import { recordEvent } from '../../../../core/events/record-event.ts';
import { DeviceCode } from '../../../../db/entities/device-code.ts';
import { addSeconds } from '../../../../platform/clock.ts';
import { expiredToken, invalidToken } from '../../../../platform/errors/errors.ts';
import { deviceLimits, encryptGrant } from '../../grants/device-code.ts';
import type { ByDevice } from '../request.ts';
import type { Ending } from './ending.ts';

export interface DeviceAnswered {
  __typename: 'DeviceAnswered';
  approved: boolean;
}

/**
 * Throws unless the device code still waits for an answer. A request on `/login` can outlast its
 * code: the code expires sooner, and if it was entered twice, the other request may have answered
 * it.
 */
export async function requireOpenCode(call: Call, { codeId }: ByDevice): Promise<DeviceCode> {
  const code = await call.db.em.findOne(DeviceCode, { id: codeId, status: 'PENDING' });
  if (!code) throw invalidToken('attempt');
  if (code.expiresAt <= call.clock.now()) throw expiredToken('attempt');
  return code;
}

async function answer(tx: Call, id: string, changes: EntityData<DeviceCode>): Promise<void> {
  const isFirst = await tx.db.em.nativeUpdate(DeviceCode, { id, status: 'PENDING' }, changes);
  if (!isFirst) throw invalidToken('attempt');
}

/** Anyone can send a person a code, so they are always asked, also for an own client. */
export function deviceEnding(ending: ByDevice): Ending<DeviceAnswered> {
  return {
    terms: { alwaysAsks: 'consent', detached: true, pendingSeconds: deviceLimits.codeSeconds.max },
    destination: null,

    async approve(tx, pending) {
      const { id, expiresAt } = await requireOpenCode(tx, ending);
      const { userId } = pending.proof;

      // An answer in the code's last seconds must still be there at the next poll.
      const afterNextPoll = addSeconds(tx.clock.now(), 2 * deviceLimits.intervalSeconds.max);
      await answer(tx, id, {
        status: 'APPROVED',
        userId,
        encryptedGrant: encryptGrant(tx, pending),
        expiresAt: new Date(Math.max(expiresAt.getTime(), afterNextPoll.getTime())),
      });

      const data = { clientId: tx.client.id, sessionId: pending.sessionId };
      await recordEvent(tx, { type: 'device_flow.approved', userId, data });
      return { __typename: 'DeviceAnswered', approved: true };
    },

    async deny(tx) {
      await answer(tx, ending.codeId, { status: 'DENIED' });
      return { __typename: 'DeviceAnswered', approved: false };
    },
  };
}
