import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, openPage } from '../../kit/peers/browser.js';
import { driveTab } from '../../kit/screens/tab.js';

/** Chromium for one test file. The function that it gives opens a URL in a browser of its own. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  return async (url) => {
    const { page, context, problems } = await openPage(browser);
    context.setDefaultTimeout(60_000);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });

    await page.goto(url);
    return driveTab(page);
  };
}
