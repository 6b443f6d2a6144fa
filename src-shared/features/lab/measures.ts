// What a plot can count, and on which system's signal.
import { UsageError } from '../../base/errors'
import { listInWords } from '../../base/words'
import type { FskMode } from '../../modem/fsk/mode'
import type { Link, PageTrial } from '../../paging/offers/lab/offer'
import type { Setup } from '../../paging/offers/lab/setup'
import { textTrial } from '../../paging/offers/lab/text-trial'
import type { PagingSystem } from '../../paging/paging-system'
import { findSystem, SYSTEMS } from '../../systems'

/** `bits` and `pages` take the set-up's `system`, so that one plot can compare several. */
export type Measure = string

export const FSK_SYSTEMS = SYSTEMS.filter(({ modulation }) => modulation.kind === 'fsk')

export const pagesOf = ({ name }: PagingSystem): Measure => `${name}-pages`

export const MEASURE_LABELS: Record<Measure, string> = {
  bits: 'Raw bits',
  ...Object.fromEntries(SYSTEMS.map((system) => [pagesOf(system), `${system.label} pages`])),
  pages: 'Pages of several systems',
}
export const MEASURES = Object.keys(MEASURE_LABELS)

/** Undefined if each curve chooses its own. */
export function systemOfMeasure(measure: Measure): PagingSystem | undefined {
  return SYSTEMS.find((system) => pagesOf(system) === measure)
}

export function modesOf({ modulation }: PagingSystem): readonly FskMode[] {
  return modulation.kind === 'fsk' ? modulation.modes : []
}

/** A system or mode that is not there gives way to the first; `requireLink` refuses it. */
export function linkOf(setup: Setup, measure: Measure): Link {
  const chosen = FSK_SYSTEMS.find(({ name }) => name === setup.system.toLowerCase())
  const system = systemOfMeasure(measure) ?? chosen ?? FSK_SYSTEMS[0]
  const modes = modesOf(system)
  return { system, mode: modes.find(({ name }) => name === setup.mode) ?? modes.at(0), setup }
}

export function requireLink(setup: Setup, measure: Measure): void {
  const { system, mode } = linkOf(setup, measure)
  if (!systemOfMeasure(measure) && setup.system && findSystem(setup.system) !== system) {
    const { label } = findSystem(setup.system)
    throw new UsageError(`${label} is not FSK, so its pages need a plot of their own`)
  }
  if (mode && setup.mode && setup.mode !== mode.name) {
    const known = listInWords(modesOf(system).map(({ name }) => name))
    throw new UsageError(`${system.label} has no mode "${setup.mode}"; it has ${known}`)
  }
  const { uses } = pageTrialOf(system)
  if (measure !== 'bits' && setup.reception === 'slicer' && uses === textTrial.uses) {
    throw new UsageError(`${system.label} has no plain slicer: choose another reception`)
  }
}

export function pageTrialOf(system: PagingSystem): PageTrial {
  return system.lab?.pageTrial ?? textTrial
}

export function usualSnrsDbOf(system: PagingSystem): [from: number, to: number] {
  return system.lab?.usualSnrsDb ?? [0, 16]
}
