// A suite's signed InRelease file lists the checksum of its index, and the index lists that of each package.
import { readCleartextMessage, verify, type Key } from 'openpgp';
import { decompressed } from './deb';
import { collect, type Listed, type Mirror } from './source';

export interface Package extends Listed {
  name: string;
  version: string;
  /** Each is a list of alternatives. */
  depends: string[][];
  provides: string[];
}

const MEGABYTE = 2 ** 20;
const LARGEST_RELEASE = 4 * MEGABYTE;
const LARGEST_INDEX = 256 * MEGABYTE;

function field(paragraph: string, name: string): string {
  return new RegExp(`^${name}:(.*(?:\\n .*)*)`, 'm').exec(paragraph)?.[1].trim() ?? '';
}

/** The names in a field such as `a (>= 1) | b:any, c`. */
function relations(text: string): string[][] {
  const nameIn = (relation: string): string => relation.trim().split(/[\s:(]/)[0];
  return text
    .split(',')
    .filter((relation) => relation.trim())
    .map((relation) => relation.split('|').map(nameIn));
}

function packageOf(paragraph: string): Package {
  const value = (name: string): string => field(paragraph, name);
  return {
    name: value('Package'),
    version: value('Version'),
    depends: relations(`${value('Pre-Depends')},${value('Depends')}`),
    provides: relations(value('Provides')).flat(),
    file: value('Filename'),
    size: Number(value('Size')) || 0,
    sha256: value('SHA256'),
  };
}

export class Suite {
  private constructor(
    private readonly name: string,
    private readonly signed: Awaited<ReturnType<typeof readCleartextMessage>>,
    private readonly paragraphs: Map<string, string>,
  ) {}

  /** Nothing in it may be trusted until `check` has passed. */
  static async read(mirror: Mirror, name: string, architecture: string): Promise<Suite> {
    const cleartextMessage = (await mirror.read(`dists/${name}/InRelease`, LARGEST_RELEASE)).toString();
    const signed = await readCleartextMessage({ cleartextMessage }).catch(() => {
      throw new Error(`${mirror.address}/dists/${name}/InRelease is not a signed file`);
    });
    const pattern = new RegExp(`^ *(\\w+) +(\\d+) (main/binary-${architecture}/Packages\\.[xg]z)$`, 'gm');
    const lines = [...field(signed.getText(), 'SHA256').matchAll(pattern)];
    const [, sha256, size, file] = lines.find((line) => line[3].endsWith('.xz')) ?? lines.at(0) ?? [];
    if (!file) throw new Error(`${name} has no packages for ${architecture}`);
    const listed = { file: `dists/${name}/${file}`, size: Math.min(Number(size), LARGEST_INDEX), sha256 };
    const index = await collect(decompressed(file, await mirror.readListed(listed)), LARGEST_INDEX);
    // Of two versions of a package, the index lists the newer last.
    const paragraphs = index.toString('latin1').split('\n\n');
    return new Suite(name, signed, new Map(paragraphs.map((text) => [/^Package: (.+)/m.exec(text)?.[1] ?? '', text])));
  }

  async check(verificationKeys: Key[]): Promise<void> {
    const { signatures } = await verify({ message: this.signed, verificationKeys });
    // Debian signs with several keys, old and new.
    const results = await Promise.allSettled(signatures.map(({ verified }) => verified));
    if (!results.some(({ status }) => status === 'fulfilled')) {
      throw new Error(`the list of ${this.name}'s packages has no good signature from a trusted key`);
    }
    const release = this.signed.getText();
    const [codename, suite, expiry] = ['Codename', 'Suite', 'Valid-Until'].map((name) => field(release, name));
    if (![codename, suite].includes(this.name)) throw new Error(`the mirror gave ${codename} for ${this.name}`);
    if (Date.parse(expiry) < Date.now()) throw new Error(`the mirror's copy of ${this.name} expired on ${expiry}`);
  }

  package(name: string): Package | undefined {
    const paragraph = this.paragraphs.get(name);
    return paragraph ? packageOf(paragraph) : undefined;
  }

  /** A package that stands in for a name that no package has. */
  provider(name: string): Package | undefined {
    for (const paragraph of this.paragraphs.values()) {
      if (paragraph.includes(name) && packageOf(paragraph).provides.includes(name)) return packageOf(paragraph);
    }
    return undefined;
  }
}
