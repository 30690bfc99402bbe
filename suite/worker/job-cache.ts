// Keeps the drafts of the quick tier on disk, for later runs on any driver. Drafting is a third of a warm run.
import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Job } from '../catalogue/job';
import { families } from '../catalogue/sources';
import { readCached, writeCached } from '../common/disk-cache';
import { familyOf } from '../golden/store';
import type { Checks } from '../plan/checks';
import { Needs } from '../plan/needs';
import { scenarioOf } from '../scenario/defaults';
import { hasOwnGlsl } from '../scenario/scenario';
import { compilerFile } from '../shader/compiler';
import { prepare, type Prepared } from './prepare';

/** Of shaders and uploads. A large picture is made faster than it is compressed. */
const MOST_BLOB_BYTES = 128 * 1024;

function pack({ draft, falseReports }: Prepared): Uint8Array {
  return deflateRawSync(serialize({ draft, falseReports }), { level: 1 });
}

function unpack(job: Job, bytes: Uint8Array): Prepared {
  const { draft, falseReports }: Omit<Prepared, 'scenario'> = deserialize(inflateRawSync(bytes, { chunkSize: 65536 }));
  draft.needs = Object.assign(new Needs(), draft.needs);
  return { scenario: scenarioOf(job.case), draft, falseReports };
}

function isWorthKeeping({ scenario, draft }: Prepared): boolean {
  // A case's own shaders are files, which can change while its job stays the same.
  if (hasOwnGlsl(scenario) || draft.ownDraws.length > 0) return false;
  return Object.values(draft.blobs).reduce((sum, { length }) => sum + length, 0) <= MOST_BLOB_BYTES;
}

/** Has one file for each name, and uses it only if the job, the compiler and the worker's code are all as they were. */
export class PlanCache {
  private readonly families = new Set(families());

  /** `codeDigest` must change with any code that `prepare` runs. Without one, nothing is kept. */
  constructor(private readonly codeDigest: string | undefined) {}

  /** Gives what `prepare` gives. */
  prepare(job: Job, checks: Checks): Prepared {
    // Random cases never come again, and the full tier would fill the disk.
    const mayRecur = !job.isExhaustive && this.families.has(familyOf(job.case.name));
    if (!this.codeDigest || !mayRecur) return prepare(job, checks);
    const key = `plan ${job.name} ${JSON.stringify(checks)}`;
    const version = JSON.stringify([this.codeDigest, process.version, compilerFile(), job]);
    const cached = readCached(key, version);
    if (cached) return unpack(job, cached);
    const prepared = prepare(job, checks);
    if (isWorthKeeping(prepared)) writeCached(key, pack(prepared), version);
    return prepared;
  }
}
