// The record of the pairs and triples that no valid mix holds, which take long to find.
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { casesFolder } from '../../suite/catalogue/sources';
import { readEntries } from '../../suite/common/read-text';
import { type Member, memberOf } from './members';
import { Tuples } from './tuples';

const FILE = path.join(casesFolder, 'combination', 'mixes', 'impossible.txt');

export function listedAsImpossible(): Member[][] {
  return readEntries(FILE).map((line) => line.split(' ').map(memberOf));
}

export function impossibleTuples(): Tuples {
  const impossible = new Tuples();
  for (const tuple of listedAsImpossible()) impossible.add(tuple);
  return impossible;
}

export function recordImpossible(tuple: Member[]): void {
  appendFileSync(FILE, `${tuple.map(({ name }) => name).join(' ')}\n`);
}
