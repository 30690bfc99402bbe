// `npm run docs`: brings the generated tables of the manual up to date.
import { writeWhole } from '../../suite/common/files';
import { manualBlocks } from './blocks';
import { stalePages } from './markers';

for (const { file, text } of stalePages(manualBlocks())) {
  writeWhole(file, text);
  console.log(`wrote ${file}`);
}
