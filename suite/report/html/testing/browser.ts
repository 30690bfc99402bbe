// The browser for the tests of pages.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MAC_APPLICATION = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The program that `CHROME_BIN` names, or else the system's Chromium or Chrome. */
function findBrowser(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return process.env.CHROME_BIN || [...onPath, MAC_APPLICATION].find((file) => existsSync(file));
}

/** A browser is optional for users. In CI its absence must not pass for success. */
export const wantsBrowser: boolean = !!(findBrowser() ?? process.env.CI);

export function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('CI needs a browser: install chromium, or set CHROME_BIN');
  // With no GPU, Chromium would imitate one, which costs more than all the rest.
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-software-rasterizer'] });
}
