// Keeps the quick tier's drafts and modelled pictures on disk, for later runs on any driver.
import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Job } from '../catalogue/job';
import { families } from '../catalogue/sources';
import { readCached, writeCached } from '../common/disk-cache';
import { sumOf } from '../common/groups';
import type { Plane } from '../formats/plane';
import { familyOf } from '../golden/store';
import { renderExpected } from '../model/model';
import { ALL_CHECKS, type Checks } from '../plan/checks';
import { callsOfText, textOfCalls } from '../plan/lines';
import { Needs } from '../plan/needs';
import { scenarioOf } from '../scenario/defaults';
import { checkedShapes, hasOwnGlsl, type Scenario } from '../scenario/scenario';
import { compilerFile } from '../shader/compiler';
import { prepare, type Prepared } from './prepare';

/** A large picture is made faster than it is compressed. The first is of a plan's shaders and uploads. */
const MOST_BLOB_BYTES = 128 * 1024;
const MOST_PLANE_BYTES = 4 * 1024 * 1024;

/** How a product goes into a file, and comes out of one. */
interface Packing<Product, Stored> {
  /** Nothing, if it is not worth keeping. */
  pack(product: Product): Stored | undefined;
  unpack(stored: Stored): Product;
}

const sizeOf = (arrays: ArrayBufferView[]): number => sumOf(arrays.map(({ byteLength }) => byteLength));

function ofDrafts(job: Job): Packing<Prepared, Omit<Prepared, 'scenario'> & { calls: string }> {
  return {
    pack({ scenario, draft, ...rest }) {
      // A case's own shaders are files, which can change while its job stays the same.
      if (hasOwnGlsl(scenario) || draft.ownDraws.length > 0) return undefined;
      if (sizeOf(Object.values(draft.blobs)) > MOST_BLOB_BYTES) return undefined;
      return { ...rest, draft: { ...draft, calls: [] }, calls: textOfCalls(draft.calls) };
    },
    unpack({ draft, calls, ...rest }) {
      draft.calls = callsOfText(calls);
      draft.needs = Object.assign(new Needs(), draft.needs);
      return { ...rest, scenario: scenarioOf(job.case), draft };
    },
  };
}

function ofPlanes(scenario: Scenario): Packing<Plane[], Pick<Plane, 'codes' | 'slack'>[]> {
  return {
    pack(planes) {
      const texels = planes.map(({ codes, slack }) => ({ codes, slack }));
      return sizeOf(texels.flatMap(({ codes, slack }) => [codes, slack])) <= MOST_PLANE_BYTES ? texels : undefined;
    },
    unpack: (texels) => checkedShapes(scenario).map((shape, place) => ({ ...shape, ...texels[place] })),
  };
}

interface Place {
  key: string;
  version: string;
}

const planKind = (checks: Checks): string => `plan ${JSON.stringify(checks)}`;

function read<Product, Stored>({ key, version }: Place, packing: Packing<Product, Stored>): Product | undefined {
  const cached = readCached(key, version);
  return cached && packing.unpack(deserialize(inflateRawSync(cached, { chunkSize: 65536 })));
}

/** Has one file for each product, and uses it only if the job, the compiler and the worker's code are as they were. */
export class JobCache {
  private readonly families = new Set(families());

  /** `codeDigest` must change with any code that makes a product. Without one, nothing is kept. */
  constructor(private readonly codeDigest: string | undefined) {}

  /** Gives what `prepare` gives. */
  prepare(job: Job, checks: Checks): Prepared {
    return this.recall(planKind(checks), job, ofDrafts(job), () => prepare(job, checks));
  }

  /** Gives what `renderExpected` gives. */
  render(job: Job, scenario: Scenario): Plane[] {
    return this.recall('planes', job, ofPlanes(scenario), () => renderExpected(scenario));
  }

  /** The same as `prepare`, for a process that is no worker: it has other code, so it keeps nothing. */
  borrow(job: Job): Prepared {
    const place = this.placeOf(planKind(ALL_CHECKS), job);
    return (place && read(place, ofDrafts(job))) ?? prepare(job);
  }

  private placeOf(kind: string, job: Job): Place | undefined {
    // Random cases never come again, and the full tier would fill the disk.
    const mayRecur = !job.isExhaustive && this.families.has(familyOf(job.case.name));
    if (!this.codeDigest || !mayRecur) return undefined;
    return {
      key: `${job.name} ${kind}`,
      version: JSON.stringify([this.codeDigest, process.version, compilerFile(), job]),
    };
  }

  private recall<Product, Stored>(
    kind: string,
    job: Job,
    packing: Packing<Product, Stored>,
    make: () => Product,
  ): Product {
    const place = this.placeOf(kind, job);
    if (!place) return make();
    const kept = read(place, packing);
    if (kept) return kept;
    const product = make();
    const stored = packing.pack(product);
    if (stored) writeCached(place.key, deflateRawSync(serialize(stored), { level: 1 }), place.version);
    return product;
  }
}
