import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openPage } from '../kit/peers/browser.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });

test("GraphiQL's four examples lead to `me`, with no outside request", async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, problems } = await openPage(browser);
  page.setDefaultTimeout(90_000);

  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  // For a moment GraphiQL would still run the last tab's operation. It saves the tabs after that.
  async function openTab(name) {
    await press(name);
    await page.waitForFunction((expected) => {
      const saved = JSON.parse(localStorage.getItem('graphiql:tabState'));
      return saved?.tabs[saved.activeTabIndex].operationName === expected;
    }, name);
  }

  // The editor redraws its lines as it colours them, so the text is picked by search, not by place.
  async function fillIn(editor, placeholder, value) {
    const lines = page.locator(`${editor} .view-lines`, { hasText: new RegExp(placeholder) });
    await lines.click();
    await page.keyboard.press('ControlOrMeta+f');

    const search = page.locator(`${editor} .find-widget.visible`);
    await search.getByRole('checkbox', { name: /Match Case/ }).check();
    await search.getByRole('textbox', { name: 'Find' }).fill(placeholder);
    await search.getByText('1 of 1').waitFor();
    await page.keyboard.press('Escape');
    await page.locator(`${editor} .find-widget`).waitFor({ state: 'hidden' });
    await page.keyboard.insertText(value);
    await lines.waitFor({ state: 'detached' });
  }

  async function run(field) {
    await page.locator('.graphiql-query-editor').getByText(field, { exact: true }).waitFor();
    const [response] = await Promise.all([
      page.waitForResponse((one) => one.request().postData()?.includes(`{${field}`)),
      page.getByRole('button', { name: /Execute query/ }).click(),
    ]);
    await page.locator('.result-window').getByText(`"${field}"`).waitFor();
    return (await response.json()).data[field];
  }

  const [introspection] = await Promise.all([
    page.waitForResponse((response) => response.request().method() === 'POST'),
    page.goto(`${postern.url}/graphql`),
  ]);
  expect((await introspection.json()).errors).toBeUndefined();

  const { email } = await run('signUp');

  await openTab('Verify');
  await fillIn('.graphiql-query-editor', 'TOKEN', (await postern.mail.take(email)).token);
  expect(await run('verifyEmail')).toEqual({ ok: true });

  await openTab('SignIn');
  const { accessToken } = await run('signInWithPassword');

  await openTab('Me');
  await press('Headers');
  await fillIn('.graphiql-editor-tool', 'ACCESS_TOKEN', accessToken);
  expect(await run('me')).toMatchObject({ email, emailVerified: true });

  expect(problems).toEqual([]);
  expect(page.url()).toBe(`${postern.url}/graphql`);
});
