import { findApplication } from '../../../core/applications/application.ts';
import { type Call, guessByIp, limitByIp } from '../../../core/call/call.ts';
import { recordRefusal } from '../../../core/events/record-refusal.ts';
import { DeviceCode } from '../../../db/entities/device-code.ts';
import { sendToLogin } from '../authorize/flow.ts';
import { requestOf } from './device-request.ts';
import { formatUserCode, hashUserCode } from './user-code.ts';

export type CodeProblem = 'unknown' | 'expired' | 'used';

/** A user code has under 35 bits, so wrong ones count against a short budget and a daily one. */
function guess(call: Call, typed: string): Promise<DeviceCode | null> {
  const find = () => call.db.em.findOne(DeviceCode, { userCodeHash: hashUserCode(call, typed) });
  const isWrong = (found: DeviceCode | null) => !found;

  const findToday = () => guessByIp(call, 'wrongUserCodePerDay', find, isWrong);
  return guessByIp(call, 'wrongUserCode', findToday, isWrong);
}

async function refuse(call: Call, cause: CodeProblem): Promise<{ problem: CodeProblem }> {
  await recordRefusal(call, { type: 'device_flow.code_refused', data: { cause } });
  return { problem: cause };
}

/**
 * Turns a code that a person has typed into a request that waits on `/login`, and returns that
 * page's URL. It decides nothing, so a code may be entered again until someone has answered.
 */
export async function enterUserCode(
  call: Call,
  typed: string,
): Promise<{ url: string } | { problem: CodeProblem }> {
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
