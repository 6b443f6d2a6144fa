import { isClear, LEAST_CONFIDENCE, type Message } from './message'
import { addLikelihoods, decidePage, type Decision, type Likelihoods } from './tone-decision'

/** A longer run of repeats is reported in parts. */
const MOST_MESSAGES = 12
/** The logarithm of the odds against a new call at any one message. */
const NEW_CALL_COST = 1.5
/** A boundary is final once this many messages lie beyond it, or two sure pages differ there. */
const SETTLING_MESSAGES = 3

export interface CombinedCall {
  messages: Message[]
  decision: Decision
}

interface Run {
  start: number
  likelihoods: Likelihoods
  decision: Decision
}

/** Cuts consecutive messages into the most likely runs of repeats, and decides each as one. */
export class CallCombiner {
  private messages: Message[] = []
  /** Every run that ends at the newest message. */
  private open: Run[] = []
  /** For each count of messages, their best cutting and its score. */
  private best = [{ score: 0, runs: [] as Run[] }]

  constructor(private readonly onCall: (call: CombinedCall) => void) {}

  add(message: Message): void {
    const last = this.messages.at(-1)
    const isOtherPage =
      last?.kind === 'page' && message.kind === 'page' && last.page.id !== message.page.id
    const bothCertain =
      isOtherPage && Math.min(last.page.confidence, message.page.confidence) > 0.9999
    if (message.kind === 'idle' || bothCertain) this.flush()
    if (message.kind === 'idle') return
    this.extend(message)

    const { runs } = this.best[this.messages.length]
    const boundary = runs[1]?.start ?? this.messages.length
    const isFull = this.messages.length === MOST_MESSAGES
    if (isFull || this.messages.length - boundary >= SETTLING_MESSAGES) {
      const rest = this.messages.slice(boundary)
      this.report(runs[0], boundary)
      this.clear()
      for (const later of rest) this.extend(later)
    }
  }

  /** Nothing that follows belongs to these messages. */
  flush(): void {
    const { runs } = this.best[this.messages.length]
    runs.forEach((run, index) => this.report(run, runs[index + 1]?.start ?? this.messages.length))
    this.clear()
  }

  private extend(message: Message): void {
    const longer = this.open.map(({ start, likelihoods: before }) => {
      const likelihoods = addLikelihoods(before, message.likelihoods)
      return { start, likelihoods, decision: decidePage(likelihoods) }
    })
    const { likelihoods, page: decision } = message
    this.open = [...longer, { start: this.messages.length, likelihoods, decision }]
    this.messages.push(message)
    const cuttings = this.open.map((run) => ({
      score: this.best[run.start].score + run.decision.logEvidence - NEW_CALL_COST,
      runs: [...this.best[run.start].runs, run],
    }))
    this.best.push(cuttings.reduce((a, b) => (b.score > a.score ? b : a)))
  }

  private report({ start, decision }: Run, end: number): void {
    if (end - start < 2 || decision.confidence < LEAST_CONFIDENCE) return
    const messages = this.messages.slice(start, end)
    // Noise differs from one repeat to the next, but a room spoils them all alike.
    const isNoise = ({ fit }: Message) => !isClear(fit)
    const isSure = ({ kind, page }: Message) => kind === 'page' && page.id === decision.id
    if (messages.some(isNoise) || messages.some(isSure)) this.onCall({ messages, decision })
  }

  private clear(): void {
    this.messages = []
    this.open = []
    this.best.length = 1
  }
}
