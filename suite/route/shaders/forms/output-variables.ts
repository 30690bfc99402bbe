// How outputs are declared.
import { entryFor } from '../../../common/entry-for';
import type { SpirvModule } from '../../../shader/module';
import type { OutputWrite, Program } from '../program';
import { runsOf, type Forms } from './form';

function setWrites(program: Program, writes: OutputWrite[]): void {
  program.writes = writes;
  program.outputs = [...new Set(writes.map(({ variable }) => variable))];
}

function canFollow({ variable: last }: OutputWrite, { variable: next }: OutputWrite): boolean {
  return (
    next.location === last.location + 1 &&
    next.scalar === last.scalar &&
    next.isRelaxed === last.isRelaxed &&
    next.decorations.index === last.decorations.index
  );
}

function joinOutputs(program: Program, runs: OutputWrite[][], offset = ''): void {
  const writes = runs.flatMap((run) => {
    const variable = { ...run[0].variable, length: run.length };
    return run.map((write, place) => ({ ...write, variable, subscript: `[${offset}${place}u]` }));
  });
  setWrites(program, writes);
}

/** Gives each output a variable for each of these runs of components. */
function splitOutputs(program: Program, partsOf: (write: OutputWrite, place: number) => string[]): void {
  const writes = program.writes.flatMap((write, place) =>
    partsOf(write, place).map((part): OutputWrite => {
      const { name, decorations } = write.variable;
      const component = 'xyzw'.indexOf(part[0]);
      const variable = {
        ...write.variable,
        name: `${name}_${part}`,
        size: part.length,
        decorations: { ...decorations, ...(component > 0 && { component }) },
      };
      return { ...write, variable, value: `(${write.value}).${part}` };
    }),
  );
  setWrites(program, writes);
}

const SPLITS = [
  ['xyz', 'w'],
  ['zw', 'xy'],
  ['x', 'yzw'],
];

/** GLSL has no way to say this. Outputs at consecutive locations become the members of one structure. */
function outputsInStructs(module: SpirvModule): void {
  const locationOf = (id: string): number => Number(module.decoration(id, 'Location')?.[0]);
  const outputs = module
    .variables('Output')
    .map(({ id }) => id)
    .filter((id) => locationOf(id) >= 0 && !module.decoration(id, 'Index'))
    .sort((first, second) => locationOf(first) - locationOf(second));
  for (const members of runsOf(outputs, (last, next) => locationOf(next) === locationOf(last) + 1)) {
    const type = module.add(module.make('TypeStruct', ...members.map((id) => module.pointeeOf(id).id)));
    const struct = module.add(module.make('Variable', module.declare('TypePointer', 'Output', type), 'Output'));
    module.state('Decorate', struct, 'Location', locationOf(members[0]));
    module.all('EntryPoint')[0].operands.push(struct);
    members.forEach((member, place) => {
      const index = module.declare('Constant', module.declare('TypeInt', 32, 1), place);
      for (const user of module.code.filter(({ operands }) => operands.includes(member))) {
        const pointer = module.make('AccessChain', module.typeOf(member).id, struct, index);
        module.insertBefore(user, pointer);
        user.operands = user.operands.map((id) => (id === member ? pointer.id : id));
      }
      if (module.decoration(member, 'RelaxedPrecision'))
        module.state('MemberDecorate', type, place, 'RelaxedPrecision');
      module.removeVariable(member);
    });
  }
}

export const outputVariables: Forms<'outputVariables'> = {
  array: (program) => joinOutputs(program, runsOf(program.writes, canFollow)),
  dynamic_array: (program) => joinOutputs(program, runsOf(program.writes, canFollow), 'zero + '),
  array_of_one: (program) =>
    joinOutputs(
      program,
      runsOf(program.writes, () => false),
    ),
  struct: ({ beforeOptimizer }) => void beforeOptimizer.push(outputsInStructs),
  components: (program) => splitOutputs(program, () => [...'xyzw']),
  split: (program) => splitOutputs(program, (_, place) => SPLITS[place % SPLITS.length]),
  /** No more components than the attachment has, unless alpha has another use. */
  narrow(program) {
    const { blend, alphaToCoverage } = program.draw;
    splitOutputs(program, ({ format, output: { target } }) => {
      const needsAll = alphaToCoverage || (target && entryFor(blend, target.image.name));
      return ['xyzw'.slice(0, needsAll ? 4 : 1 + Math.max(...format.channels.map(({ component }) => component)))];
    });
  },
  /** With the decorations that may be left out. An index is only for locations that could have a second source. */
  explicit({ outputs }) {
    for (const variable of outputs)
      variable.decorations = { component: 0, ...(variable.location === 0 && { index: 0 }), ...variable.decorations };
  },
  reversed: (program) => setWrites(program, program.writes.toReversed()),
};
