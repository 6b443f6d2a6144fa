import type { SignalFormat } from '../dsp/signal'

export interface PagerOptions<Settings> {
  /** I/Q is centred on the channel that the pager is tuned to. */
  format: SignalFormat
  settings: Settings
}

export interface PagerState {
  /** Counts up with each alert, so that a window can beep once for each. */
  alerts: number
}

/** A simulated pager. It knows only what its own receiver makes of the samples. */
export interface Pager<Settings = object, State extends PagerState = PagerState> {
  process(samples: Float32Array): void
  configure(settings: Settings): void
  /** The user pressed its button: lamps and display go dark. */
  acknowledge(): void
  /** Plain JSON. */
  state(): State
}
