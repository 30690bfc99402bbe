import { appendFileSync, closeSync, openSync } from 'node:fs';
import { CannotRun, messageOf } from '../../common/errors';

/** A file that grows without buffering, so that a kill loses nothing. It is created by the first write. */
export class AppendFile {
  private descriptor: number | undefined;
  private failure: CannotRun | undefined;

  constructor(private readonly file: string) {}

  write(text: string): void {
    // A failed write may have left half a line, which must stay the last.
    if (this.failure) throw this.failure;
    try {
      appendFileSync((this.descriptor ??= openSync(this.file, 'a')), text);
    } catch (error) {
      throw (this.failure = new CannotRun(`cannot write ${this.file}: ${messageOf(error)}`));
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
