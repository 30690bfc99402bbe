import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';
import { type CaseResult, differenceBetween, type RunResults, sortedByName } from '../results';
import { readResults, writeResults } from './store';
import { withCauses } from '../with-causes';

interface Part {
  folder: string;
  run: RunResults;
}

function checkShards(parts: Part[]): void {
  const [first] = parts;
  const count = first.run.shard?.count ?? 1;
  const folderOfShard = new Map<number, string>();
  for (const { folder, run } of parts) {
    const difference = differenceBetween(first.run, run);
    if (difference) throw new CannotRun(`${first.folder} and ${folder} differ in their ${difference}`);
    if (run.stopped) throw new CannotRun(`${folder} is incomplete (${run.stopped}): finish it with run --resume`);
    const index = run.shard?.index ?? 1;
    const twin = folderOfShard.get(index);
    if (twin !== undefined) throw new CannotRun(`shard ${index}/${count} is repeated: ${twin} and ${folder}`);
    folderOfShard.set(index, folder);
  }
  for (let index = 1; index <= count; index++) {
    if (!folderOfShard.has(index)) throw new CannotRun(`shard ${index}/${count} is missing`);
  }
}

/** `cases` are sorted by name. */
function checkCases(cases: CaseResult[], size = cases.length): void {
  const repeated = cases.find(({ name }, index) => name === cases[index - 1]?.name);
  if (repeated) throw new CannotRun(`${repeated.name} has more than one result`);
  if (cases.length !== size) throw new CannotRun(`the shards hold ${cases.length} results for ${size} cases`);
}

function copyPictures({ folder, run }: Part, outFolder: string): void {
  const files = run.cases.flatMap(({ mismatches = [] }) =>
    mismatches.flatMap(({ files }) => Object.values(files ?? {})),
  );
  for (const file of files) {
    if (path.isAbsolute(file) || file.split(/[\\/]/).includes('..')) {
      throw new CannotRun(`the results in ${folder} name a file outside that folder: ${file}`);
    }
    const [from, to] = [path.resolve(folder, file), path.resolve(outFolder, file)];
    // A CI job may have kept results.json alone.
    if (from === to || !existsSync(from)) continue;
    try {
      mkdirSync(path.dirname(to), { recursive: true });
      copyFileSync(from, to);
    } catch (error) {
      throw new CannotRun(`cannot write ${to}: ${messageOf(error)}`);
    }
  }
}

/** Joins every shard of one run into `outFolder`, with their pictures. */
export function mergeShards(folders: string[], outFolder: string): RunResults {
  const parts = folders.map((folder) => ({ folder, run: readResults(folder) }));
  checkShards(parts);
  const cases = sortedByName(parts.flatMap(({ run }) => run.cases));
  checkCases(cases, parts[0].run.catalogue?.size);

  for (const part of parts) copyPictures(part, outFolder);
  const seconds = parts.reduce((sum, { run }) => sum + run.seconds, 0);
  const merged = withCauses({ ...parts[0].run, shard: undefined, seconds, cases }, outFolder);
  writeResults(outFolder, merged);
  return merged;
}
