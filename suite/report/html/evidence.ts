import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Mismatch, TexelValues } from '../../judge/verdict';
import type { CaseResult, RunResults } from '../../runner/results';
import { dataBlock } from './blocks';
import type { Evidence, EvidencePlace } from './data';

type Files = NonNullable<Mismatch['files']>;

/** Room for thousands of small mismatches, in a file that can still be attached to a bug report. */
const BUDGET_BYTES = 16 * 1024 * 1024;

export interface EmbeddedEvidence {
  blocks: string[];
  places: Map<string, EvidencePlace>;
}

/** Embeds the pictures and texel values of mismatches, most wanted first, until the budget is spent. */
export function embedEvidence(
  { cases, causes = [] }: Pick<RunResults, 'cases' | 'causes'>,
  outFolder: string,
  budget = BUDGET_BYTES,
): EmbeddedEvidence {
  const blocks: string[] = [];
  const places = new Map<string, EvidencePlace>();
  let spent = 0;
  for (const files of filesByPriority(cases, new Set(causes.map(({ smallest }) => smallest)))) {
    if (spent >= budget) break;
    const evidence = readEvidence(files, outFolder);
    places.set(files.diff, evidence ? blocks.length : 'unreadable');
    if (!evidence) continue;
    const block = dataBlock('evidence', evidence);
    blocks.push(block);
    spent += block.length;
  }
  return { blocks, places };
}

/** The smallest cases of the causes, the other unexpected results, and then known ones. Among each, first mismatches first. */
function filesByPriority(cases: CaseResult[], smallest: Set<string>): Files[] {
  return cases
    .filter((result) => result.mismatches)
    .flatMap(({ name, expected, mismatches = [] }) =>
      mismatches.map(({ files }, position) => ({ rank: smallest.has(name) ? -1 : Number(expected), position, files })),
    )
    .sort((a, b) => a.rank - b.rank || a.position - b.position)
    .flatMap(({ files }) => files ?? []);
}

/** A lost picture costs that picture, not the report: the page says which one is missing. */
function readEvidence(files: Files, outFolder: string): Evidence | undefined {
  try {
    const root = realpathSync.native(outFolder);
    return {
      expected: readInside(root, files.expected).toString('base64'),
      actual: readInside(root, files.actual).toString('base64'),
      diff: readInside(root, files.diff).toString('base64'),
      overview: files.overview && readInside(root, files.overview).toString('base64'),
      texels: JSON.parse(readInside(root, files.texels).toString()) as TexelValues,
    };
  } catch {
    return undefined;
  }
}

/** The results may be someone else's, and the report gets shared, so it takes nothing from outside their folder. */
function readInside(root: string, relative: string): Buffer {
  const file = realpathSync.native(path.join(root, relative));
  if (!file.startsWith(path.join(root, path.sep))) throw new Error(`${relative} is outside ${root}`);
  return readFileSync(file);
}
