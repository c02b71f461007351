import { findApplication } from '../../../core/applications/application.ts';
import { type Call, guessByIp, limitByIp } from '../../../core/call/call.ts';
import type { NewEvent } from '../../../core/events/record-event.ts';
import { recordIfLimited, recordRefusal } from '../../../core/events/record-refusal.ts';
import { DeviceCode } from '../../../db/entities/device-code.ts';
import { sendToLogin } from '../authorize/flow.ts';
import { requestOf } from './device-request.ts';
import { formatUserCode, hashUserCode } from './user-code.ts';

type CodeProblem = 'unknown' | 'expired' | 'used';
type Entered = { url: string } | { problem: CodeProblem };

/** A user code has under 35 bits, so wrong ones count against a short budget and a daily one. */
function guess(call: Call, typed: string): Promise<DeviceCode | null> {
  const find = () => call.db.em.findOne(DeviceCode, { userCodeHash: hashUserCode(call, typed) });
  const isWrong = (found: DeviceCode | null) => !found;

  const findToday = () => guessByIp(call, 'wrongUserCodePerDay', find, isWrong);
  return guessByIp(call, 'wrongUserCode', findToday, isWrong);
}

function refusalEvent(cause: CodeProblem | 'rate_limited'): NewEvent {
  return { type: 'device_flow.code_refused', data: { cause } };
}

async function refuse(call: Call, cause: CodeProblem): Promise<Entered> {
  await recordRefusal(call, refusalEvent(cause));
  return { problem: cause };
}

async function enter(call: Call, typed: string): Promise<Entered> {
  await limitByIp(call, 'userCode');

  const code = await guess(call, typed);
  const application = code && (await findApplication(call, code.applicationId));
  if (!code || !application) return refuse(call, 'unknown');
  if (code.status !== 'PENDING') return refuse(call, 'used');

  const now = call.clock.now();
  if (code.expiresAt <= now) return refuse(call, 'expired');

  const { wishes, ip, country } = requestOf(call, code);
  const url = await sendToLogin(
    { ...call, application },
    {
      ...wishes,
      clientId: code.clientId,
      startedAt: now.getTime(),
      ending: { kind: 'device', codeId: code.id, userCode: formatUserCode(typed), ip, country },
    },
  );
  return { url };
}

/**
 * Turns a code that a person has typed into a request that waits on `/login`, and returns that
 * page's URL. It decides nothing, so a code may be entered again until someone has answered.
 */
export function enterUserCode(call: Call, typed: string): Promise<Entered> {
  return enter(call, typed).catch((error: unknown) =>
    recordIfLimited(call, error, refusalEvent('rate_limited')),
  );
}
