// What a system gives to Tune. An FSK system that gives nothing is tuned in its first mode.
import type { FskMode } from '../../modem/fsk/mode'
import type { Figures, Meters } from './tune-meter'

/** A transmitter setting that shapes the signal, and so can be changed in the Tune view. */
export interface TuneControl {
  setting: string
  label: string
  /** Without them, it is a switch. */
  choices?: readonly { value: string | number; label: string }[]
}

export interface FskTuneOffer<Settings = object> {
  kind: 'fsk'
  controls?: readonly TuneControl[]
  /** The mode that these transmitter settings send. Audio is at full level in the first mode. */
  modeOf?(settings: Settings): FskMode
  /** The switch among the controls that turns over the audio alone, or I/Q as well. */
  inversion?: { setting: string; turns: 'audio' | 'all' }
  /** By these the polarity of traffic shows. */
  sync?: KnownSymbols | SyncOfMode
}

/** Symbols of every transmission that swing between the outer levels, and never occur mirrored. */
interface KnownSymbols {
  /** 0 is the lowest frequency. */
  symbols: ArrayLike<number>
  /** If they are not sent in the mode of the data. */
  mode?: FskMode
}

type SyncOfMode = (modeName: string) => KnownSymbols

export interface PlanTone {
  frequencyHz: number
  /** A character or two, for an axis. */
  symbol: string
  name: string
  colour: string
}

/** One tone of the plan, as heard. */
export interface HeardTone {
  nominalHz: number
  frequencyHz: number
  /** In the unit of the waveform. */
  amplitude: number
  seconds: number
}

export interface ToneTuneOffer {
  kind: 'tones'
  controls?: readonly TuneControl[]
  /** Full modulation in AM, from 0 to 1, and in FM. The transmitter's `carrier` says which it is. */
  depth: number
  deviationHz: number
  audioAmplitude: number
  /** Of the carrier in I/Q. */
  carrierAmplitude: number
  /** In the order of the ladder, which must call no pager. The level is set on the first. */
  tones: readonly PlanTone[]
  /** The meters that judge the tones against the plan. */
  meters: Meters
  /** What those meters read. `heard` has the lowest tone first. */
  figuresOf(heard: readonly HeardTone[]): Figures
}

export type TuneOffer = FskTuneOffer | ToneTuneOffer
