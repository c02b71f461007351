import { describe, expect, test } from 'vitest';
import { html } from '../../../src/platform/formats/html.ts';
import { renderMail } from '../../../src/platform/messages/mail/render-mail.ts';

const brand = { name: 'Acme', logoUrl: null };

describe('the html tag', () => {
  test('escapes text and attribute values', () => {
    expect(String(html`<p title="${`"'`}">${'<b>&'}</p>`)).toBe(
      '<p title="&quot;&#39;">&lt;b&gt;&amp;</p>',
    );
  });

  test('keeps nested markup, and escapes the strings beside it in an array', () => {
    expect(String(html`${[html`<i>${'<'}</i>`, ['<']]}`)).toBe('<i>&lt;</i>&lt;');
  });

  test('renders zero, and nothing for an absent value', () => {
    expect(String(html`${0}${false}${null}${undefined}`)).toBe('0');
  });

  test('escapes an object that only imitates markup', () => {
    expect(String(html`${{ toString: () => '<b>' }}`)).toBe('&lt;b&gt;');
  });
});

describe('a rendered mail', () => {
  test('has its link and its code on lines of their own', () => {
    const url = 'https://example.com/verify?token=abc&lang=en';
    const mail = renderMail(brand, {
      subject: 'Sign in',
      paragraphs: ['Hello.'],
      code: '123456',
      action: { label: 'Sign in', url },
    });

    expect(mail.text.split('\n')).toEqual(expect.arrayContaining([url, '123456']));
    expect(mail.html).toContain('href="https://example.com/verify?token=abc&amp;lang=en"');
  });

  test("keeps a user's text as text, on one line", () => {
    const text = '<script>\r\nBcc: other@example.com';
    const mail = renderMail(
      { name: text, logoUrl: '"><script>' },
      { subject: text, paragraphs: [text], footnote: text },
    );

    expect(mail.subject).toBe('<script> Bcc: other@example.com');
    expect(mail.text).not.toMatch(/^Bcc/m);
    expect(mail.html).not.toContain('<script>');
  });
});
