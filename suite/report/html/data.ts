// What the writer embeds in report.html and the page reads back.

import type { Rule } from '../../case/rules';
import type { TexelValues } from '../../judge/verdict';
import type { CaseResult, RunResults } from '../../runner/results';

/** The kinds of data block. Each block is a `<script>` element that holds JSON, gzipped and then in base64. */
export type BlockKind = 'overview' | 'cases' | 'earlier' | 'evidence';

export type RunFacts = Omit<RunResults, 'cases'>;

/** The one `overview` block. The results follow in batches, as `cases` and `earlier` blocks. */
export interface Overview {
  run: RunFacts;
  earlier?: RunFacts;
  notices: string[];
  rules: Rule[];
  /** For each of `Mismatch.files.diff`, the position of its `evidence` block or why it has none. */
  evidence: [diffFile: string, place: EvidencePlace][];
}

/** Mismatches that the size budget left out have no place at all. */
export type EvidencePlace = number | 'unreadable';

/** All that a comparison needs to know of the other run's result. */
export type EarlierResult = Pick<CaseResult, 'name' | 'status' | 'reason'>;

/** The files of one mismatch. The pictures are PNGs in base64. */
export interface Evidence {
  expected: string;
  actual: string;
  diff: string;
  overview?: string;
  texels: TexelValues;
}
