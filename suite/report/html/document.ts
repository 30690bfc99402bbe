import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import { judgesLayer, type RunResults } from '../../runner/results';
import { causeLine } from '../cause-lines';
import { allNotices } from '../notices';
import { xmlText } from '../xml';

interface Bundle {
  script: string;
  style: string;
}

const FALLBACK_LINES = 200;

/** The whole page: its style and script, and the data blocks that the script reads. */
export function htmlDocument(results: RunResults, blocks: string[]): string {
  const { script, style } = readBundle();
  const scriptHash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>localread: ${xmlText(results.device.name)}</title>
<style>${style}</style>
</head>
<body>
<pre class="fallback">${xmlText(fallbackText(results))}</pre>
${blocks.join('\n')}
<script>${script}</script>
</body>
</html>
`;
}

/** Shown until the script has loaded, and for good by the artifact viewers that block scripts. */
function fallbackText(results: RunResults): string {
  const { device, layer, cases, causes = [] } = results;
  const unexpected = cases.filter((result) => !result.expected);
  return [
    `localread on ${device.name} (${device.driverInfo}), validation layer ${layer.version}`,
    ...causes.slice(0, FALLBACK_LINES).map((cause, place) => `${causeLine(cause, place)} (${cause.smallest})`),
    `Results: ${cases.length}. Unexpected: ${unexpected.length}.`,
    `Of those, ${cases.filter(judgesLayer).length} and ${unexpected.filter(judgesLayer).length} judge the layer, and not the driver.`,
    ...allNotices(results),
    'The full report needs JavaScript. If it does not appear, save this file and open it from disk.',
    '',
    ...unexpected.slice(0, FALLBACK_LINES).map(({ status, name }) => `${status} ${name}`),
    unexpected.length > FALLBACK_LINES ? `and ${unexpected.length - FALLBACK_LINES} more` : '',
  ].join('\n');
}

/** The build bundles page/ into this file. */
export function readBundle(): Bundle & { show: Bundle } {
  try {
    return JSON.parse(readFileSync(path.join(packageRoot, 'dist/suite/report/html/page.json'), 'utf8'));
  } catch (error) {
    throw new CannotRun(`the HTML report's page is not built; run "npm run build": ${messageOf(error)}`);
  }
}
