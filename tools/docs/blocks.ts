// The tables of the manual that come from data. None counts cases, so that adding a case leaves the manual current.
import { missedIds } from '../../suite/case/mistake';
import type { Case } from '../../suite/index';
import { LAYER_GAPS } from '../../suite/judge/layer-gaps/table';
import { countOf, coverageOf, casesOfTier, vuidCatalogue, vuidsByLayer, type Coverage } from '../coverage/coverage';
import { apiSurfaceBlocks } from './api-surface';
import { caseFormatBlocks } from './case-format';
import { documentedFindings, findingsHeadline, findingsTable } from './findings';
import { code, table } from './markdown';
import type { Blocks } from './markers';
import { mixBlocks } from './mixes';

function totals(coverage: Coverage): string {
  const { checked, unchecked } = vuidsByLayer(coverage);
  const groups = { Rules: coverage.rules, 'VUIDs that the layer checks': checked, 'Other VUIDs': unchecked };
  const states = ['covered', 'partly', 'missed', 'not covered'] as const;
  const rows = Object.entries(groups).map(([label, items]) => [
    label,
    ...[items.length, ...states.map((state) => countOf(items, state))].map(String),
  ]);
  return table(['Catalogue', 'Listed', 'Covered', 'Partly covered', 'Missed by the layer', 'Not covered'], rows);
}

function notCovered({ rules, vuids }: Coverage): string {
  const open = [...rules, ...vuids].filter(({ state }) => state === 'not covered' || state === 'partly');
  return table(
    ['Rule or VUID', 'Reason'],
    open.map(({ id, reason }) => [code(id), reason ?? 'No case has been written.']),
  );
}

/** A row for each id and reason, with the first case that shows it. */
function gapRows(cases: Case[], gapsOf: (testCase: Case) => { id: string; reason?: string }[]): string[][] {
  const rows = new Map<string, string[]>();
  for (const testCase of cases) {
    for (const { id, reason = '' } of gapsOf(testCase)) {
      if (!rows.has(id + reason)) rows.set(id + reason, [code(id), reason, code(testCase.name)]);
    }
  }
  return [...rows].sort(([first], [second]) => (first < second ? -1 : 1)).map(([, row]) => row);
}

function layerGaps(cases: Case[]): string {
  const misses = gapRows(cases, (testCase) =>
    missedIds(testCase).map((id) => ({ id, reason: testCase.invalid?.missed?.reason })),
  );
  const falseReports = LAYER_GAPS.map(({ id, reason }) => [code(id), reason]);
  return [
    `These gaps were seen in ${vuidCatalogue().gapsSeenIn}. Each case gives \`warn\` until the layer is fixed, and then passes.`,
    table(['False report', 'Why the usage is valid'], falseReports),
    table(['Missed error', 'Why the layer is silent', 'Case'], misses),
  ].join('\n\n');
}

export function manualBlocks(): Blocks {
  const cases = casesOfTier();
  const coverage = coverageOf(cases);
  return {
    ...caseFormatBlocks,
    ...apiSurfaceBlocks,
    ...mixBlocks,
    'coverage-totals': () => totals(coverage),
    'not-covered': () => notCovered(coverage),
    'findings-headline': () => findingsHeadline(documentedFindings()),
    'findings-table': () => findingsTable(documentedFindings()),
    'layer-gaps': () => layerGaps(cases),
  };
}
