// What a contributor reads after each kind of mistake.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../runner/testing/fakes';
import { loadCaseFile } from '../catalogue/case-file';

const file = path.join(scratchFolders()(), 'case.json');

const SOUND = `{
  "name": "unit.sample",
  "description": "A case.",
  "rules": ["LOC-2"],
  "attachments": {
    "albedo": { "format": "r8_unorm" },
    "lit": {}
  },
  "steps": [
    { "op": "begin", "color": ["albedo", "lit"] },
    { "op": "locations", "map": [1, 0] },
    { "op": "draw", "writes": [0] },
    { "op": "end" }
  ]
}`;

/** Each row replaces a piece of the sound case. ▶ marks where the message must point. */
test.each([
  ['"writes"', '▶"wirtes"', '"wirtes" is not a field of a "draw" step. Did you mean "writes"?'],
  ['"steps"', '▶"stpes"', '"stpes" is not a field of the case. Did you mean "steps"?'],
  ['"op": "end"', '▶"Op": "end"', '"Op" is not a field of an entry of `steps`. Did you mean "op"?'],
  ['"draw"', '▶"darw"', '"darw" is not a choice for `op`. Did you mean "draw"?'],
  ['"draw"', '▶"DRAW"', 'Did you mean "draw"?'],
  ['"r8_unorm"', '▶"r8_unrom"', '"r8_unrom" is not a choice for `format`. Did you mean "r8_unorm"?'],
  ['"r8_unorm"', '▶"VK_FORMAT_R8G8B8A8_UNROM"', 'Did you mean "r8g8b8a8_unorm"?'],
  ['"r8_unorm"', '▶"rgba8"', 'Did you mean "r8g8b8a8_unorm"?'],
  ['"lit": {}', '"lit": { "viewFormat": ▶"RGBA16F" }', 'Did you mean "r16g16b16a16_sfloat"?'],
  ['"lit": {}', '"lit": { "samples": ▶3 }', 'Found 3, but `samples` must be 1 or 2 or 4 or 8 or 16.'],
  ['"lit": {}', '"lit": { "check": ▶"true" }', '`check` must be true or false. Remove the quotes.'],
  ['"writes": [0]', '"writes": ▶0', 'Found 0, but `writes` must be a list in [ ]. Put it in [ ].'],
  ['[1, 0]', '[▶"1", 0]', 'Remove the quotes.'],
  ['[1, 0]', '[1, ▶null]', 'For an empty slot, write "unused".'],
  ['[1, 0]', '[1, ▶-1]', 'For an empty slot, write "unused".'],
  ['"lit"]', '▶null]', 'For an empty slot, write "unused".'],
  ['[1, 0]', '[1, ▶"unsued"]', 'Did you mean "unused"?'],
  ['[1, 0]', '[1, ▶0.5]', 'an entry of `map` must be a whole number from 0 to 255, or "unused".'],
  ['[1, 0]', '▶"null"', '`map` must be a list in [ ], or null. Remove the quotes.'],
  ['"writes": [0]', '"writes": [▶99]', 'must be a whole number from 0 to 31, or an object in { }.'],
  ['"writes": [0]', '"writes": [▶{ "location": 0 }]', 'The field `value` is missing from an entry of `writes`.'],
  ['"writes": [0]', '"reads": [{ ▶"idnex": 0 }]', 'Did you mean "index"?'],
  ['"writes": [0]', '"reads": [{ "aspect": ▶"dept" }]', 'Did you mean "depth"?'],
  ['"writes": [0]', '"pipelineLocations": [0, ▶true]', 'Found true, but an entry of `pipelineLocations` must be'],
  ['"writes": [0]', '"mask": { "lit": ▶"gr" }', '"gr" is not well formed.'],
  ['"writes": [0]', '"blend": { ▶"lt": "add" }', '"lt" is not a colour attachment of this pass. Did you mean "lit"?'],
  ['{ "op": "locations", "map": [1, 0] }', '▶{ "op": "locations" }', '`map` is missing from a "locations" step.'],
  ['{ "op": "end" }', '▶{}', 'The field `op` is missing from an entry of `steps`. Add it. Use one of: begin,'],
  ['{ "op": "end" }', '▶"end"', 'an entry of `steps` must be an object in { }.'],
  ['"lit"]', '▶"lot"]', '"lot" is not an attachment. Did you mean "lit"?'],
  ['"lit": {}', '▶"My Lit": {}', 'Did you mean "my_lit"?'],
  ['"lit": {}', '▶"albedo": {}', 'Duplicate name "albedo", first used on line 6. Rename or remove one of them.'],
  ['"unit.sample"', '▶"../../outside"', '"../../outside" is not well formed. Use two or more parts'],
  ['"LOC-2"', '▶"loc-2"', 'There is no rule "loc-2" in cases/rules.json. Did you mean "LOC-2"?'],
  ['["LOC-2"]', '▶[]', 'Too few entries in `rules`. Give at least 1.'],
  ['"rules"', '"routes": ["subpass", ▶"subpass"], "rules"', 'This is in `routes` twice. Remove one.'],
  ['"rules"', '"novel": 1, "formatVersion": ▶2, "rules"', 'this release reads version 1. Update localread.'],
  [
    '"rules"',
    '"invalid": { "expect": ["x"], "steps": [{ "step": 1, "set": { ▶"mop": [] } }] }, "rules"',
    '"mop" is not a field of a "locations" step.',
  ],
  ['"begin", ', '"begin" ▶', 'A comma is missing before this.'],
  ['"draw"', "▶'draw'", 'Use straight double quotes'],
  ['"draw"', '▶“draw”', 'Use straight double quotes'],
  ['"writes"', '▶writes', 'Put it in double quotes.'],
  ['"lit": {}', '"lit":▶\u00a0{}', 'This is an invisible character'],
  ['"A case."', '▶"C:\\shaders"', 'Write paths with /.'],
  ['  ]\n}', '  ]\n▶', 'An object is still open here. Close it with }.'],
  [SOUND, '▶// Nothing yet.', 'The file is empty.'],
  [SOUND, '▶[]', 'Found a list, but the case must be an object in { }.'],
])('row %#: %j as %j', (piece, replacement, message) => {
  const marked = SOUND.replace(piece, replacement);
  const lines = marked.slice(0, marked.indexOf('▶')).split('\n');
  writeFileSync(file, marked.replace('▶', '').replaceAll('\n', '\r\n'));
  expect(() => loadCaseFile(file)).toThrow(`${file}:${lines.length}:${lines.at(-1).length + 1}: `);
  expect(() => loadCaseFile(file)).toThrow(message);
});

test('a missing file and a folder are named', () => {
  expect(() => loadCaseFile(`${file}.absent`)).toThrow(`cannot read ${file}.absent: there is no such file`);
  expect(() => loadCaseFile(path.dirname(file))).toThrow('it is a folder');
});
