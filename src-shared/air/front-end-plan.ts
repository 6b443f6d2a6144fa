// The published receiver from antenna to converters, on paper: its settings and its levels.
import * as z from 'zod'
import { dbToPower, powerToDb } from '../dsp/decibels'
import { linearLabel } from '../charts/tick-labels'

export const FRONT_END_FREQUENCY_MHZ = 169.6
// The paper gives neither of these two.
const BAND_FILTER_LOSS_DB = 2
export const FULL_SCALE_DBM = -5
/** kT at 290 K. */
const THERMAL_DBM_PER_HZ = -173.98
/** An isotropic antenna in a field of 0 dBµV/m at 1 MHz. */
const ISOTROPIC_DBM = -77.22

export const frontEndSettingsSchema = z.object({
  inputLevel: z.number().min(-150).max(130).default(25),
  inputUnit: z.enum(['dBuV/m', 'dBm']).default('dBuV/m'),
  /** The default is an assumption: a small loop in a pager's case. */
  antennaGainDbi: z.number().min(-40).max(20).default(-15),
  amplifierGainDb: z.number().min(0).max(40).default(10),
  /** Of the whole receiver, at the antenna. The default is an assumption. */
  noiseFigureDb: z.number().min(0).max(40).default(8),
  /** Of third order, at the mixer's input. */
  mixerInterceptDbm: z.number().min(-60).max(40).default(-5),
  /** The AGC's gain runs from 0 dB to this. */
  agcRangeDb: z.number().min(0).max(140).default(100),
  /** Of Q against I. */
  gainImbalanceDb: z.number().min(-10).max(10).default(0),
  phaseImbalanceDeg: z.number().min(-60).max(60).default(0),
  /** On each of I and Q, of the converters' full scale. */
  dcOffsetPercent: z.number().min(-100).max(100).default(0),
})

export type FrontEndSettings = z.infer<typeof frontEndSettingsSchema>

export interface FrontEndDesign extends FrontEndSettings {
  filterHz: number
  converterBits: number
  /** The RMS level over full scale that the AGC aims at. */
  drive: number
}

/** The power at the antenna's terminals less the field strength. */
function antennaFactorDb({ antennaGainDbi }: FrontEndSettings): number {
  return ISOTROPIC_DBM - 20 * Math.log10(FRONT_END_FREQUENCY_MHZ) + antennaGainDbi
}

export function inputDbmOf(settings: FrontEndSettings): number {
  return settings.inputLevel + (settings.inputUnit === 'dBm' ? 0 : antennaFactorDb(settings))
}

export function fieldStrengthOf(settings: FrontEndSettings): number {
  return inputDbmOf(settings) - antennaFactorDb(settings)
}

/** Signal over thermal noise in a bandwidth. */
export function inputSnrDb(settings: FrontEndSettings, bandwidthHz: number): number {
  return inputDbmOf(settings) - THERMAL_DBM_PER_HZ - settings.noiseFigureDb - powerToDb(bandwidthHz)
}

export function mixerInputDbm(settings: FrontEndSettings): number {
  return inputDbmOf(settings) - BAND_FILTER_LOSS_DB + settings.amplifierGainDb
}

/** The mixer's gain in amplitude at a power over its intercept: a cubic, held level at its peak. */
export function mixerGain(powerOverIntercept: number): number {
  if (powerOverIntercept <= 1 / 3) return 1 - powerOverIntercept
  return 2 / 3 / Math.sqrt(3 * powerOverIntercept)
}

export interface StageLevel {
  name: string
  detail: string
  /** At the stage's output. The noise is that within the low-pass, referred to this place. */
  signalDbm: number
  noiseDbm: number
  warning?: string
}

/** The levels of the wanted signal alone, stage by stage. */
export function planLevels(design: FrontEndDesign): StageLevel[] {
  const { amplifierGainDb, mixerInterceptDbm, agcRangeDb, filterHz, converterBits } = design
  const snrDb = inputSnrDb(design, 2 * filterHz)
  const mixerDb = powerToDb(mixerGain(dbToPower(mixerInputDbm(design) - mixerInterceptDbm)) ** 2)
  const agcInputDbm = mixerInputDbm(design) + mixerDb + powerToDb(1 + dbToPower(-snrDb))
  const wantedDb = FULL_SCALE_DBM + powerToDb(design.drive ** 2) - agcInputDbm
  const agcDb = Math.max(0, Math.min(agcRangeDb, wantedDb))
  const stages = [
    { name: 'Antenna', detail: `${linearLabel(design.antennaGainDbi)} dBi`, gainDb: 0 },
    { name: 'Band filter', detail: `${BAND_FILTER_LOSS_DB} dB loss`, gainDb: -BAND_FILTER_LOSS_DB },
    { name: 'Amplifier', detail: `${amplifierGainDb} dB`, gainDb: amplifierGainDb },
    {
      name: 'Mixer',
      detail: `IP3 ${linearLabel(mixerInterceptDbm)} dBm`,
      gainDb: mixerDb,
      warning: mixerDb < -1 ? 'compressed' : undefined,
    },
    {
      name: 'AGC',
      detail: `${agcDb.toFixed(1)} dB`,
      gainDb: agcDb,
      warning: agcDb === wantedDb ? undefined : 'at its limit',
    },
    { name: 'I/Q mixer', detail: 'from 10.7 MHz', gainDb: 0 },
    { name: 'Low-pass', detail: `${filterHz / 1000} kHz`, gainDb: 0 },
    {
      name: 'Converters',
      detail: `2 × ${converterBits} bits`,
      gainDb: 0,
      warning: agcInputDbm + agcDb > FULL_SCALE_DBM ? 'clipping' : undefined,
    },
  ]
  let signalDbm = inputDbmOf(design)
  return stages.map(({ gainDb, ...stage }) => {
    signalDbm += gainDb
    return { ...stage, signalDbm, noiseDbm: signalDbm - snrDb }
  })
}
