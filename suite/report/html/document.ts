import { judgesLayer, type RunResults } from '../../runner/results';
import { causeLine } from '../cause-lines';
import { allNotices } from '../notices';
import { xmlText } from '../xml';
import { pageOf, readBundle } from './page-shell';

const FALLBACK_LINES = 200;

/** The whole page: its style and script, and the data blocks that the script reads. */
export function htmlDocument(results: RunResults, blocks: string[]): string {
  const body = [`<pre class="fallback">${xmlText(fallbackText(results))}</pre>`, ...blocks];
  return pageOf(`localread: ${results.device.name}`, readBundle(), body);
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
