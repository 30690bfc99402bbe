import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import { writeWhole } from '../../suite/common/files';
import { nativeSources } from '../../suite/stack/setup/native-build';
import type { PoolOptions } from '../../suite/runner/pool/pool';
import { bugReport, OBSERVED_FOLDER } from './bug-report';
import { bundleData, MANIFEST, type Files } from './bundle';
import { observe, type Observation } from './observe';

const FOLDERS = ['blobs', 'glsl', 'expected', OBSERVED_FOLDER, 'replayer'];

function holdsBundle(folder: string): boolean {
  try {
    return 'checksums' in JSON.parse(readFileSync(path.join(folder, MANIFEST), 'utf8'));
  } catch {
    return false;
  }
}

/** An earlier bundle is replaced, but nothing else is ever overwritten. */
function store(files: Files, folder: string): void {
  const taken = [...FOLDERS, ...files.keys()].find((name) => existsSync(path.join(folder, name)));
  if (taken && !holdsBundle(folder))
    throw new CannotRun(`${path.join(folder, taken)} is in the way. Give --out a folder of its own.`);
  // The manifest goes first, so that an interrupted bundle can be replaced too.
  writeWhole(path.join(folder, MANIFEST), files.get(MANIFEST) ?? '');
  for (const name of FOLDERS) rmSync(path.join(folder, name), { recursive: true, force: true });
  for (const [file, contents] of files) writeWhole(path.join(folder, file), contents);
}

/** Runs the job, and writes a bundle that replays it. */
export async function writeBundle(job: Job, folder: string, options: PoolOptions): Promise<Observation> {
  if (job.case.query)
    throw new CannotRun(`${job.name} checks what the device reports, not what it draws. vulkaninfo shows that.`);
  const scratch = mkdtempSync(path.join(tmpdir(), 'localread-repro-'));
  try {
    const observation = await observe(job, { ...options, outFolder: scratch });
    const files = bundleData(observation).set('README.md', bugReport(observation));
    const pictures = (observation.verdict.mismatches ?? []).flatMap((mismatch) => Object.values(mismatch.files ?? {}));
    for (const file of pictures) files.set(`${OBSERVED_FOLDER}/${file}`, readFileSync(path.join(scratch, file)));
    for (const [file, contents] of nativeSources('replay')) files.set(`replayer/${file}`, contents);
    store(files, folder);
    return observation;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
