import type { Capabilities, CapabilityData } from '../../plan/device';
import { capabilitiesFrom, type Question } from '../questions';

/** The guess for a question that is yet to be asked. Expecting support draws out all the questions that follow. */
const EVERYTHING = 0xffffffff;

/** Puts a distant device behind Capabilities, whose questions expect their answers at once. */
export class RemoteAnswers {
  private readonly known = new Map<string, number>();
  private readonly asked = new Map<string, Promise<void>>();
  /** The questions that the last use of `capabilities` had to guess at. */
  private guessed = new Map<string, Question>();
  private readonly capabilities: Capabilities;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    device: CapabilityData,
    private readonly ask: (questions: Question[]) => Promise<number[]>,
  ) {
    this.capabilities = capabilitiesFrom(device, (question) => {
      const key = JSON.stringify(question);
      if (!this.known.has(key)) this.guessed.set(key, question);
      return this.known.get(key) ?? EVERYTHING;
    });
  }

  /** See Executor. */
  consult<Result>(use: (capabilities: Capabilities) => Result): Promise<Result> {
    const result = this.useOnceAnswered(use);
    const inTurn = Promise.allSettled([this.latest, result]).then(() => result);
    this.latest = inTurn.catch(() => undefined);
    return inTurn;
  }

  /** Tries `use` with guesses, asks in one request what it wanted to know, and tries again. */
  private async useOnceAnswered<Result>(use: (capabilities: Capabilities) => Result): Promise<Result> {
    for (;;) {
      const open = (this.guessed = new Map<string, Question>());
      const result = use(this.capabilities);
      if (open.size === 0) return result;
      this.askAnew([...open].filter(([key]) => !this.asked.has(key)));
      await Promise.all([...open.keys()].map((key) => this.asked.get(key)));
    }
  }

  private askAnew(questions: [string, Question][]): void {
    if (questions.length === 0) return;
    const learnt = this.ask(questions.map(([, question]) => question)).then((answers) => {
      questions.forEach(([key], place) => {
        this.known.set(key, answers[place]);
        this.asked.delete(key);
      });
    });
    for (const [key] of questions) this.asked.set(key, learnt);
  }
}
