// What a system gives to the Lab. One that gives nothing still has its pages and bits counted.
import type { SeededRandom } from '../../../dsp/random'
import type { FskMode } from '../../../modem/fsk/mode'
import type { PagingSystem } from '../../paging-system'
import type { NumericName, ParameterName, Setup } from './setup'

/** What one chunk of signal gave. Trials are bits or pages; a page that is not whole is an error. */
export interface Count {
  trials: number
  errors: number
  /** Pages that were reported as good, but never sent. */
  wrong: number
}

/** The signal that a point of a curve is measured on. */
export interface Link {
  system: PagingSystem
  /** If the system is FSK. */
  mode?: FskMode
  setup: Setup
}

export type FskLink = Required<Link>

export interface PageTrial {
  /** Which of the parameters of the group Pages have an effect. */
  uses: readonly ParameterName[]
  pagesPerChunk(setup: Setup): number
  count(link: Link, pageCount: number, random: SeededRandom): Count
}

/** As an experiment's file has it. */
export interface PlotDraft {
  title: string
  /** `bits` or `pages` of the set-up's `system`, or `NAME-pages`. */
  measure?: string
  setup?: Partial<Setup>
  sweep?: NumericName
  values: number[]
  curves: { label: string; changes?: Partial<Setup> }[]
  mostTrials: number
  enoughErrors?: number
  theory?: boolean
}

export interface Preset {
  name: string
  /** Its place in the list, from 1, where scripts may rely on that. Others go to the end. */
  number?: number
  question: string
  experiment: { title: string; findCheapest?: boolean; plots: PlotDraft[] }
}

export interface LabOffer {
  /** The transmitter's settings that send this mode. */
  settingsOf?(mode: FskMode): object
  /** The SNRs between which its pages begin to arrive. */
  usualSnrsDb?: [from: number, to: number]
  /** Replaces the usual trial, which sends texts to random numbers of six digits. */
  pageTrial?: PageTrial
  /** Changes its plot in the preset of every system's pages. */
  pagePlot?: Partial<PlotDraft>
  presets?: readonly Preset[]
}
