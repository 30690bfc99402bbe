import { Header, type HeaderData } from 'tar';

const BLOCK = 512;

/** A tar file that holds exactly these entries, however unwise they are. */
export function tarOf(entries: (HeaderData & { text?: string | Uint8Array })[]): Buffer {
  const blocks = entries.flatMap(({ text = '', ...fields }) => {
    const body = Buffer.from(text);
    const header = Buffer.alloc(BLOCK);
    new Header({ type: 'File', mode: 0o644, size: body.length, ...fields }).encode(header);
    return [header, body, Buffer.alloc(-body.length & (BLOCK - 1))];
  });
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}
