// A folder as one gzipped tar file. Its first entry lists all the others, which are plain files.
import { createHash } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { create, list, type ReadEntry } from 'tar';
import { CannotRun, messageOf } from '../../common/errors';
import { writeWhole } from '../../common/files';
import { rename } from '../../common/rename';

const LISTING = 'localread-stack.json';
const FORMAT_VERSION = 1;
const LARGEST_LISTING = 4 * 2 ** 20;
const LARGEST_STACK = 4 * 2 ** 30;

interface Listing {
  formatVersion: number;
  /** Such as `x86_64`. */
  processor: string;
  files: Record<string, { size: number; sha256: string }>;
}

/** The archive is sound, but not for this release or this machine. */
class Unsuitable extends Error {}

export function sha256Of(file: string): string {
  return createHash('sha256').update(readFileSync(file)).digest('hex');
}

/** `files` are paths from `folder`, to which the listing is added. */
export function writeArchive(archive: string, folder: string, files: string[], processor: string): void {
  const describe = (file: string): Listing['files'][string] => ({ size: statSync(file).size, sha256: sha256Of(file) });
  const listing: Listing = {
    formatVersion: FORMAT_VERSION,
    processor,
    files: Object.fromEntries(files.map((file) => [file, describe(path.join(folder, file))])),
  };
  writeWhole(path.join(folder, LISTING), JSON.stringify(listing, null, 2));
  const partial = `${archive}.${process.pid}.partial`;
  try {
    mkdirSync(path.dirname(archive), { recursive: true });
    const options = { sync: true, strict: true, portable: true, noMtime: true, gzip: { level: 3 } } as const;
    create({ ...options, file: partial, cwd: folder }, [LISTING, ...files]);
    rename(partial, archive);
  } catch (error) {
    if (statSync(path.dirname(archive), { throwIfNoEntry: false })?.isDirectory()) rmSync(partial, { force: true });
    throw new CannotRun(`cannot write ${archive}: ${messageOf(error)}`);
  }
}

function parseListing(text: string, processor: string): Map<string, Listing['files'][string]> {
  const listing: Listing = Object(JSON.parse(text));
  if (listing.formatVersion !== FORMAT_VERSION) throw new Unsuitable('has a format that this release does not know');
  if (listing.processor !== processor) {
    throw new Unsuitable(`is for ${JSON.stringify(listing.processor)}, and this machine is ${processor}`);
  }
  const files = new Map(Object.entries(listing.files ?? {}));
  let total = 0;
  for (const [name, file] of files) {
    const staysInside = name.split('/').every((step) => /^[\w.+~@=,-]+$/.test(step) && !/^\.\.?$/.test(step));
    if (!staysInside) throw new Error(`it lists the path ${JSON.stringify(name)}, which is not allowed`);
    if (!Number.isSafeInteger(file?.size) || file.size < 0) throw new Error(`it lists no size for ${name}`);
    total += file.size;
  }
  if (total > LARGEST_STACK) throw new Error(`it would unpack to ${total} bytes`);
  return files;
}

function saveEntry(entry: ReadEntry, file: string, sha256: string, onSaved: () => void): void {
  mkdirSync(path.dirname(file), { recursive: true });
  closeSync(openSync(file, 'wx', (entry.mode ?? 0) & 0o100 ? 0o755 : 0o644));
  const digest = createHash('sha256');
  entry.on('end', () => {
    if (digest.digest('hex') !== sha256) throw new Error(`${entry.path} does not have the checksum that it lists`);
    onSaved();
  });
  entry.on('data', (piece) => {
    digest.update(piece);
    writeFileSync(file, piece, { flag: 'a' });
  });
}

function unpack(archive: string, folder: string, processor: string): void {
  let awaited: ReturnType<typeof parseListing> | undefined;
  const onReadEntry = (entry: ReadEntry): void => {
    const name = JSON.stringify(entry.path);
    if (!awaited) {
      if (entry.path !== LISTING || entry.size > LARGEST_LISTING) throw new Error(`it begins with ${name}`);
      const pieces: Buffer[] = [];
      entry.on('end', () => (awaited = parseListing(Buffer.concat(pieces).toString(), processor)));
      entry.on('data', (piece) => pieces.push(piece));
      return;
    }
    const listed = awaited.get(entry.path);
    if (entry.type !== 'File') throw new Error(`${name} is not a plain file`);
    if (!listed) throw new Error(`it holds ${name}, which it does not list, or holds it twice`);
    if (entry.size !== listed.size) throw new Error(`${name} does not have the size that it lists`);
    saveEntry(entry, path.join(folder, entry.path), listed.sha256, () => awaited?.delete(entry.path));
  };
  // Small reads, because each is decompressed whole.
  list({ file: archive, sync: true, strict: true, noResume: true, maxReadSize: 2 ** 16, onReadEntry });
  if (!awaited) throw new Error('it has no listing');
  const [missing] = awaited.keys();
  if (missing) throw new Error(`it lacks ${missing}`);
}

/** Writes nothing but listed, plain files, and only under `folder`. After an error, `folder` is to be thrown away. */
export function readArchive(archive: string, folder: string, processor: string): void {
  if (!statSync(archive, { throwIfNoEntry: false })?.isFile()) throw new CannotRun(`no archive ${archive}`);
  try {
    unpack(archive, folder, processor);
  } catch (error) {
    if (error instanceof Unsuitable) throw new CannotRun(`${archive} ${error.message}`);
    if (Object(error).syscall) throw new CannotRun(`cannot unpack ${archive}: ${messageOf(error)}`);
    throw new CannotRun(`${archive} is damaged, or is not from \`localread setup --export\`: ${messageOf(error)}`);
  }
}
