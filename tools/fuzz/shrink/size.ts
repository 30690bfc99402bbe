// A large image, a heavy mesh or a flood of draws makes every other simplification slow, so they are the first to go.
import type { Case, Rectangle, Step } from '../../../suite/case/case';
import { boxOf } from '../../../suite/scenario/shapes';

/** Below this, only dropping `size` makes a case plainer. */
const FEW_PIXELS = 16 * 16;
const FEW_STEPS = 32;

type Size = [number, number];

/** Every start and end moves towards the corner, so a rectangle stays inside those that held it. */
function scaledRectangle([x, y, width, height]: Rectangle, [ofX, ofY]: Size): Rectangle {
  const [left, top] = [Math.floor(x / ofX), Math.floor(y / ofY)];
  return [left, top, Math.ceil((x + width) / ofX) - left, Math.ceil((y + height) / ofY) - top];
}

function scaledStep(step: Step, divisors: Size): Step {
  const scaled = (rect: Rectangle | undefined): Rectangle | undefined => rect && scaledRectangle(rect, divisors);
  if (step.op === 'begin') return { ...step, area: scaled(step.area) };
  if (step.op === 'clear') return { ...step, rect: scaled(step.rect) };
  if (step.op !== 'draw') return step;
  // A triangle would get other slopes, so its box stands for it.
  const mesh = Array.isArray(step.mesh)
    ? step.mesh.map(({ rect, triangle, ...plane }) => ({
        ...plane,
        rect: scaled(triangle ? boxOfTriangle(triangle) : rect),
      }))
    : step.mesh;
  return { ...step, scissor: scaled(step.scissor), mesh };
}

function boxOfTriangle(triangle: number[]): Rectangle {
  return boxOf([0, 2, 4].map((place) => [triangle[place], triangle[place + 1]]));
}

export function* withFewerPixels({ size, ...rest }: Case): Generator<Case> {
  if (!size || size[0] * size[1] <= FEW_PIXELS) return;
  yield rest;
  const choices: Size[] = [
    [8, 8],
    [2, 2],
    [1, 8],
    [8, 1],
    [1, 2],
    [2, 1],
  ];
  for (const divisors of choices) {
    const [, , width, height] = scaledRectangle([0, 0, ...size], divisors);
    if (width * height < size[0] * size[1])
      yield { ...rest, size: [width, height], steps: rest.steps.map((step) => scaledStep(step, divisors)) };
  }
}

export function* withFewerShapes(testCase: Case): Generator<Case> {
  const { steps } = testCase;
  for (const [at, step] of steps.entries()) {
    if (step.op !== 'draw' || step.mesh === undefined || Array.isArray(step.mesh)) continue;
    const { mesh } = step;
    const count = typeof mesh === 'number' ? mesh : mesh.shapes;
    for (const shapes of [1, count >> 3, count >> 1].filter((fewer) => fewer > 0 && fewer < count)) {
      yield {
        ...testCase,
        steps: steps.with(at, { ...step, mesh: typeof mesh === 'number' ? shapes : { ...mesh, shapes } }),
      };
    }
  }
}

/** Drops a half of a long case, then a quarter, and so on. */
export function* withFarFewerSteps(testCase: Case): Generator<Case> {
  const { steps } = testCase;
  for (let count = 2 * (steps.length >> 2); count >= FEW_STEPS / 2; count = 2 * (count >> 2)) {
    for (let start = steps.length - 1 - count; start > 0; start -= count)
      yield { ...testCase, steps: steps.toSpliced(start, count) };
  }
}
