import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** The layout is that of native/core/call_mark.h: a byte that says which text counts, and two texts. */
const TEXT_BYTES = 255;
const MARK_BYTES = 1 + 2 * TEXT_BYTES;

/** The file in which a worker notes each Vulkan call before it makes it. */
export class CallMark {
  private constructor(
    readonly file: string,
    private readonly descriptor: number,
  ) {}

  /** Nothing where no temporary file can be made. A run goes on without, and its crashes name no call. */
  static create(): CallMark | undefined {
    const file = path.join(tmpdir(), `localread-call-${randomUUID()}`);
    let mark: CallMark | undefined;
    try {
      mark = new CallMark(file, openSync(file, 'wx+', 0o600));
      writeSync(mark.descriptor, Buffer.alloc(MARK_BYTES));
      return mark;
    } catch {
      mark?.close();
      return undefined;
    }
  }

  /** Once the worker has it open, the file needs no name, and so cannot be left behind. */
  unlink(): void {
    try {
      rmSync(this.file, { force: true });
    } catch {
      // Windows refuses while the worker lives.
    }
  }

  /** Gives the call, such as `in call 35, vkQueueSubmit (submit)`, or an empty text if none was under way. */
  close(): string {
    const bytes = Buffer.alloc(MARK_BYTES);
    readSync(this.descriptor, bytes, 0, MARK_BYTES, 0);
    closeSync(this.descriptor);
    this.unlink();
    const start = 1 + (bytes[0] & 1) * TEXT_BYTES;
    return bytes.toString('utf8', start, start + TEXT_BYTES).split('\0')[0];
  }
}
