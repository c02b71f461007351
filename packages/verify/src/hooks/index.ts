export { VerifyError } from '../errors.ts';
export type { WebhookEventType } from './generated/event-types.ts';
export { handleHook, handleWebhook } from './handle.ts';
export type * from './hook-types.ts';
export type { SignatureOptions } from './read-signed.ts';
export { verifyHook, verifyWebhook } from './verify.ts';
export type { WebhookEvent } from './webhook-types.ts';
