import type { SignalFormat } from '../../dsp/signal'

/** A recording to try the window on, made by the system's transmitter and the simulated air. */
export interface DemoOffer {
  /** One of the system's presets. */
  channel: string
  format: SignalFormat
  snrDb: number
  seconds: number
  /** As people type them, each with the second at which it is queued. */
  pages: [second: number, request: object][]
}
