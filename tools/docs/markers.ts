// Finds the generated blocks of the manual by their markers, and refills them.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { suggestion } from '../../suite/common/suggest';

/** By the name in its marker, what makes each block. */
export type Blocks = Record<string, () => string>;

const BLOCK = /<!-- generated: (\S+) -->.*?<!-- end -->/gs;

/** Refills everything between `<!-- generated: NAME -->` and `<!-- end -->`. */
export function withBlocks(page: string, blocks: Blocks): string {
  return page.replace(BLOCK, (_, name: string) => {
    if (!Object.hasOwn(blocks, name)) {
      throw new CannotRun(`nothing generates "${name}". ${suggestion(name, Object.keys(blocks))}`);
    }
    return `<!-- generated: ${name} -->\n\n${blocks[name]()}\n\n<!-- end -->`;
  });
}

export function manualPages(): string[] {
  const pages = readdirSync(path.join(packageRoot, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...pages.map((name) => `docs/${name}`)].map((name) => path.join(packageRoot, name));
}

/** The pages of the manual whose blocks are out of date, each with the text that it should have. */
export function stalePages(blocks: Blocks): { file: string; text: string }[] {
  return manualPages().flatMap((file) => {
    const page = readFileSync(file, 'utf8');
    const text = withBlocks(page, blocks);
    return text === page ? [] : [{ file, text }];
  });
}
