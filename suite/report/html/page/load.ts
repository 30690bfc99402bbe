import type { Rule } from '../../../case/rules';
import type { CaseResult } from '../../../runner/results';
import type { BlockKind, EarlierResult, Evidence, Overview, RunFacts } from '../data';

export interface EarlierRun {
  facts: RunFacts;
  cases: EarlierResult[];
}

export interface Report {
  run: RunFacts;
  notices: string[];
  cases: CaseResult[];
  earlier?: EarlierRun;
  rules: Map<string, Rule>;
  /** Pictures stay packed until a reader opens their mismatch. */
  evidence(diffFile: string): Promise<Evidence | 'unreadable' | 'left_out'>;
}

/** Reads the data blocks, and takes them out of the document. */
export async function loadReport(): Promise<Report> {
  const [overview] = await unpackAll<Overview>('overview');
  const cases = (await unpackAll<CaseResult[]>('cases')).flat();
  const earlierCases = (await unpackAll<EarlierResult[]>('earlier')).flat();
  const evidenceBlocks = takeBlocks('evidence');
  const places = new Map(overview.evidence);
  return {
    run: overview.run,
    notices: overview.notices,
    cases,
    earlier: overview.earlier && { facts: overview.earlier, cases: earlierCases },
    rules: new Map(overview.rules.map((rule) => [rule.id, rule])),
    async evidence(diffFile): ReturnType<Report['evidence']> {
      const place = places.get(diffFile) ?? 'left_out';
      return typeof place === 'number' ? unpack<Evidence>(evidenceBlocks[place]) : place;
    },
  };
}

function takeBlocks(kind: BlockKind): string[] {
  return Array.from(document.querySelectorAll(`script[data-kind="${kind}"]`), (block) => {
    block.remove();
    return block.textContent;
  });
}

function unpackAll<Value>(kind: BlockKind): Promise<Value[]> {
  return Promise.all(takeBlocks(kind).map((block) => unpack<Value>(block)));
}

function unpack<Value>(base64: string): Promise<Value> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(json).json() as Promise<Value>;
}
