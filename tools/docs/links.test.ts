import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../suite/common/paths';
import { manualPages } from './markers';

const proseOf = (file) => readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');

/** As GitHub makes them. */
const anchorsOf = (file) =>
  Array.from(proseOf(file).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) => Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g), ([, link]) => link);

describe.each(manualPages().map((page) => [path.relative(packageRoot, page), page]))('%s', (name, page) => {
  test('has no broken link or anchor', () => {
    const broken = linksOf(page).filter((link) => {
      const [place, anchor] = link.split('#');
      const file = place ? path.resolve(path.dirname(page), place) : page;
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  test('names no file or folder that the project lacks', () => {
    const named = proseOf(page).matchAll(/`((?:suite|tools|native|cases\/(?:support|combination))\/[a-z_/.-]*)`/g);
    expect(Array.from(named, ([, file]) => file).filter((file) => !existsSync(path.join(packageRoot, file)))).toEqual(
      [],
    );
  });

  if (name !== 'README.md') {
    test("is in the README's table", () => {
      expect(linksOf(path.join(packageRoot, 'README.md'))).toContain(name.replace(path.sep, '/'));
    });
  }
});
