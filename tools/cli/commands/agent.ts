import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../../suite/common/errors';
import { writeWhole } from '../../../suite/common/files';
import { printable } from '../../../suite/report/text';
import { ensureAgent } from '../../../suite/stack/target/agent-build';

interface Options {
  out: string;
  toolchain?: string;
  define?: string[];
}

export function agent({ out, toolchain, define: definitions = [] }: Options): number {
  const malformed = definitions.find((definition) => !/^[\w:]+=/.test(definition));
  if (malformed !== undefined) throw new CannotRun(`-D takes NAME=VALUE, not "${malformed}"`);
  const built = ensureAgent({ toolchain, definitions });
  const file = path.join(out, path.basename(built));
  writeWhole(file, readFileSync(built));
  chmodSync(file, 0o755);
  console.log(printable(`Wrote ${file}`));
  return 0;
}
