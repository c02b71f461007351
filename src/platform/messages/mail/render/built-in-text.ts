import { type MailContent, oneLine } from './mail-content.ts';

/** The link and the code each have a line of their own, which no user-supplied text ever has. */
export function textBody({ paragraphs, action, code }: MailContent): string {
  const blocks = [
    ...paragraphs.map(oneLine),
    code,
    action && `${oneLine(action.label)}:\n${action.url}`,
  ];
  return blocks.filter(Boolean).join('\n\n');
}

export function textLayout(name: string, { footnote }: MailContent, body: string): string {
  const blocks = [body, footnote && oneLine(footnote), `-- \n${oneLine(name)}`];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
