import path from 'node:path';
import { allRules } from '../../case/rules';
import { writeWhole } from '../../common/files';
import type { CaseResult, RunResults } from '../../runner/results';
import { OUTPUT_FILES } from '../../runner/stored/store';
import { allNotices } from '../notices';
import { batchedBlocks, dataBlock } from './blocks';
import type { EarlierResult, Overview, RunFacts } from './data';
import { htmlDocument } from './document';
import { embedEvidence } from './evidence';

/**
 * Writes report.html, which needs no other file, and returns its path.
 * The pictures of mismatches are read from `outFolder`. With `earlier`, the page opens as a comparison.
 */
export function writeHtmlReport(results: RunResults, outFolder: string, earlier?: RunResults): string {
  const evidence = embedEvidence(results, outFolder);
  const overview: Overview = {
    run: factsOf(results),
    earlier: earlier && factsOf({ ...earlier, causes: undefined }),
    notices: allNotices(results),
    rules: allRules(),
    evidence: [...evidence.places],
  };
  const blocks = [
    dataBlock('overview', overview),
    ...batchedBlocks('cases', results.cases, (result) => result),
    ...batchedBlocks('earlier', earlier?.cases ?? [], forComparison),
    ...evidence.blocks,
  ];
  const file = path.join(outFolder, OUTPUT_FILES.html);
  writeWhole(file, htmlDocument(results, blocks));
  return file;
}

function factsOf({ cases: _cases, ...facts }: RunResults): RunFacts {
  return facts;
}

function forComparison({ name, status, reason }: CaseResult): EarlierResult {
  return { name, status, reason };
}
