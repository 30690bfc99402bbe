// The layer reads uninitialised memory when a secondary reads an input attachment: see native/core/junk_heap.h.
import path from 'node:path';
import { selectCases } from '../catalogue/catalogue';
import { runProgram } from '../stack/setup/programs';
import { prepareStack } from '../stack/stack';
import { Pool } from './pool/pool';
import { scratchFolders } from './testing/fakes';

const library = path.join(scratchFolders()(), 'dirty-heap.so');
const source = path.join(__dirname, 'testing', 'dirty-heap.cpp');

beforeAll(() => runProgram(process.env.CXX ?? 'c++', ['-O1', '-shared', '-fPIC', '-o', library, source]));

test.each(['0', '2'])('leftovers on the heap, shifted by %s words, do not hang a secondary', async (shift) => {
  const stack = await prepareStack({ driver: 'lavapipe' });
  // LD_PRELOAD splits its value at spaces, and the search path does not.
  const LD_LIBRARY_PATH = [path.dirname(library), stack.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  const env = { LD_LIBRARY_PATH, LD_PRELOAD: path.basename(library), DIRTY_HEAP_SHIFT: shift };
  let output = '';
  const pool = await Pool.start({ stack, env, onOutput: (text) => (output += text) });
  try {
    for (const entry of selectCases(['localread.secondary.barrier_in.*.default_maps.dynamic'])) {
      expect((await pool.run(entry.make())).verdict.status).not.toMatch(/timeout|crash|fail/);
    }
    expect(output).not.toContain('LD_PRELOAD');
  } finally {
    await pool.abort();
  }
});
