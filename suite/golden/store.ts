// Where goldens lie: golden/FAMILY/REST.png, or beside a case file that is not part of the suite.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Case } from '../case/case';
import type { Job } from '../catalogue/job';
import { isRecord } from '../case/schema-node';
import { isInCatalogue } from '../catalogue/sources';
import { readText } from '../common/read-text';
import { CannotRun, messageOf } from '../common/errors';
import { packageRoot } from '../common/paths';
import { remembering } from '../common/remember';
import type { Plane } from '../formats/plane';

/** How a golden that no model could make was accepted. */
export interface Origin {
  route: string;
  drivers: string[];
  tolerance?: Case['tolerance'];
  /** In steps, over all texels. */
  largestDifference: number;
  /** The case that drew it, and the digest of that case and its shaders. Release 0.1.0 recorded none. */
  inputs?: { case: string; digest: string };
}

/** The file index.json of a family's folder. */
export interface GoldenIndex {
  formatVersion: 1;
  /** Goldens with the same picture share a file: from each name to the one that has the file. */
  sameAs: Record<string, string>;
  origins: Record<string, Origin>;
}

export function goldenNameOf(testCase: Case): string {
  return testCase.golden ?? testCase.name;
}

export function familyOf(name: string): string {
  return name.slice(0, name.indexOf('.'));
}

/** The golden of a case file that is not part of the suite. */
export function siblingGolden({ source }: Job): string | undefined {
  return source && !isInCatalogue(source) ? `${source.replace(/\.jsonc?$/i, '')}.png` : undefined;
}

/** A build of a driver, as `Origin.drivers` has it. */
export function nameInOrigin(driver: string, { driverInfo }: { driverInfo: string }): string {
  return `${driver} ${driverInfo}`;
}

export function originFileOf(sibling: string): string {
  return sibling.replace(/png$/, 'origin.txt');
}

/** The origin of a job's golden, unless that has been lost. */
export function originOf(job: Job, store: GoldenStore): Partial<Origin> | undefined {
  const [sibling, name] = [siblingGolden(job), goldenNameOf(job.case)];
  if (!sibling) return store.index(familyOf(name)).origins[name];
  try {
    return JSON.parse(readText(originFileOf(sibling)));
  } catch {
    return undefined;
  }
}

function readIndex(file: string): GoldenIndex {
  if (!existsSync(file)) return { formatVersion: 1, sameAs: {}, origins: {} };
  let index: GoldenIndex;
  try {
    index = JSON.parse(readText(file));
  } catch (error) {
    throw new CannotRun(`${file} is damaged: ${messageOf(error)}`);
  }
  if (index?.formatVersion !== 1) throw new CannotRun(`${file} has a format version that this release does not know.`);
  // A name becomes a path, so it may hold nothing that leaves the folder.
  const isName = (name: unknown): boolean => typeof name === 'string' && /^\w+(\.\w+)+$/.test(name);
  if (!isRecord(index.origins) || !isRecord(index.sameAs) || !Object.values(index.sameAs).every(isName)) {
    throw new CannotRun(`${file} is damaged. Restore it, or remove it and run \`localread golden --update\`.`);
  }
  return index;
}

/** Git and many other programs on Windows take no path beyond 260 characters, with the checkout's own. */
const LONGEST_FILE_NAME = 80;

function shortened(name: string): string {
  if (name.length <= LONGEST_FILE_NAME) return name;
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${name.slice(0, LONGEST_FILE_NAME - digest.length - 1)}-${digest}`;
}

function bytesOf(planes: Plane[]): number {
  return planes.reduce((sum, { codes, slack }) => sum + codes.byteLength + slack.byteLength, 0);
}

/** It remembers what it has read, so it does not see later changes to the files. */
export class GoldenStore {
  readonly recallPlanes = remembering(4, bytesOf);
  private readonly indices = new Map<string, GoldenIndex>();

  constructor(readonly folder: string = path.join(packageRoot, 'golden')) {}

  indexFile(family: string): string {
    return path.join(this.folder, family, 'index.json');
  }

  index(family: string): GoldenIndex {
    const index = this.indices.get(family) ?? readIndex(this.indexFile(family));
    this.indices.set(family, index);
    return index;
  }

  /** The file that the name would have if it shared with no other. */
  ownFile(name: string): string {
    const family = familyOf(name);
    const [whole, short] = [(rest: string) => rest, shortened].map((spell) =>
      path.join(this.folder, family, `${spell(name.slice(family.length + 1))}.png`),
    );
    // Release 0.1 stored a long name whole.
    return whole !== short && existsSync(whole) ? whole : short;
  }

  fileOf(name: string): string {
    return this.ownFile(this.index(familyOf(name)).sameAs[name] ?? name);
  }
}
