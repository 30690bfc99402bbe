// The control flow around each read.
import { specialized, type Program } from '../program';
import { IN_SOME_PIXELS, NEVER, useSubgroups, type Form, type Forms } from './form';

/** `flow` gets the assignment, without its semicolon. */
function around(flow: (assignment: string) => string, prepare?: (program: Program) => void): Form {
  return (program) => {
    if (program.reads.length > 0) prepare?.(program);
    for (const read of program.reads) read.assign = (expression) => flow(`value = ${expression}`);
  };
}

/** The two sides differ, so that a compiler cannot make one of them. */
const onBothSides = (condition: string) => (read: string) =>
  `if (${condition}) ${read}; else { state += zero; ${read}; }`;

export const readFlow: Forms<'readFlow'> = {
  loop: around((read) => `for (uint turn = 0u; turn <= zero; turn++) ${read};`),
  loop_continue: around((read) => `for (uint turn = 0u; turn <= zero; ${read}) turn++;`),
  branch: around((read) => `if (zero == 0u) ${read};`),
  divergent: around(onBothSides(IN_SOME_PIXELS)),
  switch: around(
    (read) => `switch (position % 3u) { case 0u: ${read}; break; case 1u: state += zero; default: ${read}; }`,
  ),
  specialized: around(
    (read) => `if (IS_READ) ${read};`,
    (program) => program.functions.push(`const bool IS_READ = ${specialized(program, 1)} != 0u;`),
  ),
  after_return: around((read) => `if (${NEVER} && ${IN_SOME_PIXELS}) return; ${read};`),
  not_helper: around((read) => `if (!gl_HelperInvocation) ${read};`),
  elected: around(onBothSides('subgroupElect()'), (program) => useSubgroups(program, 'basic')),
};
