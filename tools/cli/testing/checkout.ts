import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../suite/common/paths';

/** Makes a folder a built checkout with no cases, so that a test may add some. */
export function emptyCheckout(root: string): string {
  const dataFiles = readdirSync(path.join(packageRoot, 'cases')).filter((name) => name.endsWith('.json'));
  const built = readdirSync(path.join(packageRoot, 'dist')).filter((name) => name !== 'cases');
  const copied = [
    'package.json',
    'package-lock.json',
    'native',
    'dist/cases/support',
    ...built.map((name) => `dist/${name}`),
  ];
  mkdirSync(path.join(root, 'cases'), { recursive: true });
  for (const name of [...copied, ...dataFiles.map((file) => `cases/${file}`)]) {
    cpSync(path.join(packageRoot, name), path.join(root, name), { recursive: true });
  }
  symlinkSync(path.join(packageRoot, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  return root;
}
