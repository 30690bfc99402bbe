import { appendFileSync, closeSync, openSync } from 'node:fs';
import { CannotRun, messageOf } from '../common/errors';

/** A file that grows without buffering, so that a kill loses nothing. It is created by the first write. */
export class AppendFile {
  private descriptor: number | undefined;

  constructor(private readonly file: string) {}

  write(text: string): void {
    try {
      appendFileSync((this.descriptor ??= openSync(this.file, 'a')), text);
    } catch (error) {
      throw new CannotRun(`cannot write ${this.file}: ${messageOf(error)}`);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
