// What the report and the page of `show` share: one file that holds its own style and script.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import { xmlText } from '../xml';

interface Bundle {
  script: string;
  style: string;
}

/** The build bundles page/ into this file. */
export function readBundle(): Bundle & { show: Bundle } {
  try {
    return JSON.parse(readFileSync(path.join(packageRoot, 'dist/suite/report/html/page.json'), 'utf8'));
  } catch (error) {
    throw new CannotRun(`the HTML report's page is not built; run "npm run build": ${messageOf(error)}`);
  }
}

/** `body` is HTML already. No script but the bundle's may run, unless that `loadsScripts` itself. */
export function pageOf(
  title: string,
  { script, style }: Bundle,
  body: string[],
  { loadsScripts = false } = {},
): string {
  const scripts = `'sha256-${hash('sha256', script, 'base64')}'${loadsScripts ? " 'strict-dynamic'" : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${scripts}">
<title>${xmlText(title)}</title>
<style>${style}</style>
</head>
<body>
${body.join('\n')}
<script>${script}</script>
</body>
</html>
`;
}
