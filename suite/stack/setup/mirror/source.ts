// Reads the files of a Debian mirror, which is not trusted: every read has a limit.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../../common/errors';

/** A file as a signed list describes it. */
export interface Listed {
  file: string;
  size: number;
  sha256: string;
}

const ATTEMPTS = 3;

class Refusal extends Error {}

export async function collect(pieces: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    size += piece.length;
    if (size > limit) throw new Refusal(`it is larger than ${limit} bytes`);
    kept.push(Buffer.from(piece));
  }
  return Buffer.concat(kept);
}

export class Mirror {
  /** Without any password. */
  readonly address: string;
  private readonly folder: string | undefined;
  private readonly headers: Record<string, string> = {};

  /** `address` is an http, https or file URL, or the absolute path of a folder. */
  constructor(address: string) {
    if (path.isAbsolute(address) || address.startsWith('file:')) {
      this.address = this.folder = path.isAbsolute(address) ? address : fileURLToPath(address);
      return;
    }
    if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
      throw new Error('expected an http, https or file address, or the absolute path of a folder');
    }
    const { origin, pathname, username, password } = new URL(address);
    this.address = origin + pathname.replace(/\/+$/, '');
    const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
    if (username) this.headers.Authorization = `Basic ${login}`;
  }

  async read(file: string, limit: number): Promise<Buffer> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await collect(await this.open(file), limit);
      } catch (error) {
        if (attempt < ATTEMPTS && !(error instanceof Refusal)) continue;
        // `fetch` keeps the reason in the cause.
        throw new Error(`cannot read ${this.address}/${file}: ${messageOf(Object(error).cause ?? error)}`);
      }
    }
  }

  async readListed({ file, size, sha256 }: Listed): Promise<Buffer> {
    const bytes = await this.read(file, size);
    if (createHash('sha256').update(bytes).digest('hex') === sha256) return bytes;
    throw new Error(
      `${this.address}/${file} does not have the checksum that Debian lists. It is damaged, or the mirror is being updated`,
    );
  }

  private async open(file: string): Promise<AsyncIterable<Uint8Array>> {
    if (file.split('/').includes('..')) throw new Refusal('it lies outside the mirror');
    if (this.folder) return createReadStream(path.join(this.folder, file));
    const { ok, status, body } = await fetch(`${this.address}/${file}`, { headers: this.headers });
    if (ok && body) return body;
    await body?.cancel();
    throw new (status < 500 ? Refusal : Error)(`HTTP status ${status}`);
  }
}
