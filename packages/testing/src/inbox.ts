import { setTimeout as sleep } from 'node:timers/promises';

export interface Message {
  id: string;
  channel: 'mail' | 'sms';
  to: string;
  subject?: string;
  text: string;
  html?: string;
  /** What the mail's button leads to. */
  link: string | null;
  /** The one-time code in it. */
  code: string | null;
}

export interface MessageFilter {
  subject?: RegExp | string;
  /** Seconds to wait. By default 10. */
  timeout?: number;
}

export interface Inbox {
  /** The server's last 200 mails and text messages, or those of them to one recipient. Newest first. */
  list(to?: string): Promise<Message[]>;
  /** Waits for a message to an address or a number. It returns each message once, oldest first. */
  take(to: string, filter?: MessageFilter): Promise<Message>;
}

const POLL_MILLISECONDS = 50;

/** A mail has its code on a line of its own, where a name never is. */
function codeIn({ channel, text }: Omit<Message, 'code'>): string | null {
  return (channel === 'mail' ? /^\s*(\d{6,8})\s*$/m : /\b(\d{6,8})\b/).exec(text)?.[1] ?? null;
}

function hasSubject({ subject = '' }: Message, wanted: RegExp | string = ''): boolean {
  return typeof wanted === 'string' ? subject.includes(wanted) : subject.search(wanted) >= 0;
}

export function openInbox(url: string): Inbox {
  const taken = new Set<string>();

  async function list(to = ''): Promise<Message[]> {
    const response = await fetch(`${url}/inbox.json?${new URLSearchParams({ to })}`).catch(
      (cause: unknown) => {
        throw new Error(`${url} cannot be reached. Has its Postern stopped?`, { cause });
      },
    );
    if (!response.ok) throw new Error(`${url} has no inbox, so it is not a throwaway Postern.`);

    const { messages }: { messages: Omit<Message, 'code'>[] } = JSON.parse(await response.text());
    return messages.map((message) => ({ ...message, code: codeIn(message) }));
  }

  async function take(to: string, { subject, timeout = 10 }: MessageFilter = {}): Promise<Message> {
    const deadline = performance.now() + timeout * 1000;

    for (;;) {
      const unread = (await list(to)).filter(({ id }) => !taken.has(id));
      const found = unread.findLast((message) => hasSubject(message, subject));
      if (found) {
        taken.add(found.id);
        return found;
      }

      if (performance.now() > deadline) {
        const others = unread.map((message) => `"${message.subject ?? message.text}"`).join(', ');
        throw new Error(
          `No such message came to ${to} in ${timeout} s. Unread: ${others || 'none'}.`,
        );
      }
      await sleep(POLL_MILLISECONDS);
    }
  }

  return { list, take };
}
