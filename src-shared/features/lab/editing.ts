// Changes to a plot that must take other fields with them.
import { fieldStrengthOf, inputDbmOf } from '../../air/front-end-plan'
import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import { matters, type Curve, type Plot } from './experiment'
import type { NumericName, ParameterName } from '../../paging/offers/lab/setup'
import { linkOf, usualSnrsDbOf, type Measure } from './measures'
import { parseValues } from '../../base/value-list'

const USUAL_VALUES: Record<NumericName, string> = {
  filterHz: '6000:20000:2000',
  boxcarSamples: '8:16',
  loopGain: '0.5:2.25:0.25',
  iterations: '1:10',
  wordBits: '6:14',
  converterBits: '2:8',
  discriminatorCouplingHz: '0:80:10',
  snrDb: '0:16',
  carrierOffsetHz: '0:2000:200',
  driftHzPerSecond: '0:1000:100',
  clockPpm: '0:2000:250',
  crystalPpm: '0:100:10',
  wowPercent: '0:1:0.1',
  wowHz: '0.5, 1, 2, 5, 10',
  clicksPerSecond: '0:1000:100',
  clickLevelDb: '10:50:5',
  clickUs: '20, 60, 200, 500, 1000',
  birdieHz: '0:6000:500',
  birdieLevelDb: '-12:24:6',
  roomEchoDb: '-12:12:3',
  roomSeconds: '0.2:1.2:0.2',
  lowPassHz: '500:4000:500',
  dopplerHz: '5, 10, 20, 50, 100, 200',
  couplingHz: '0:1000:100',
  simulcastDelayUs: '0:160:20',
  simulcastLevelDb: '-12:0:2',
  simulcastOffsetHz: '0:400:50',
  adjacentLevelDb: '10:70:10',
  adjacentOffsetHz: '12500:30000:2500',
  inputLevel: '13:25',
  antennaGainDbi: '-25:-10',
  amplifierGainDb: '0:40:5',
  noiseFigureDb: '4:20:2',
  mixerInterceptDbm: '-60:0:10',
  agcRangeDb: '50:100:10',
  gainImbalanceDb: '0:8',
  phaseImbalanceDeg: '0:40:5',
  dcOffsetPercent: '0:25:5',
  characters: '5:40:5',
  pagesPerBatch: '1:6',
  idleBatches: '0:3',
  repeats: '1:8',
}
const INPUTS_DBM = '-124:-112'

export function withSweep(plot: Plot, sweep: NumericName): Plot {
  let values = USUAL_VALUES[sweep]
  if (sweep === 'snrDb') values = usualSnrsDbOf(linkOf(plot.setup, plot.measure).system).join(':')
  if (sweep === 'inputLevel' && plot.setup.inputUnit === 'dBm') values = INPUTS_DBM
  return { ...plot, sweep, values: parseValues(values) }
}

/** The front end and the plain Eb/N0 replace each other, also along x. */
export function withSetup(plot: Plot, changes: Partial<Plot['setup']>): Plot {
  const before = plot.setup
  const changed = {
    ...plot,
    setup: { ...before, ...('system' in changes && { mode: '' }), ...changes },
  }
  if (changed.setup.inputUnit !== before.inputUnit) {
    const levelOf = before.inputUnit === 'dBm' ? fieldStrengthOf : inputDbmOf
    const convert = (inputLevel: number) => Number(levelOf({ ...before, inputLevel }).toFixed(1))
    changed.setup.inputLevel = convert(before.inputLevel)
    if (plot.sweep === 'inputLevel') changed.values = plot.values.map(convert)
  }
  if (matters(changed.sweep, changed)) return changed
  return withSweep(changed, matters('snrDb', changed) ? 'snrDb' : 'inputLevel')
}

export function withMeasure(plot: Plot, measure: Measure): Plot {
  const isBits = measure === 'bits'
  const counts = { mostTrials: isBits ? 200_000 : 240, enoughErrors: isBits ? 200 : 40 }
  const { system, mode } = linkOf(plot.setup, measure)
  const changed = { ...plot, measure, ...counts }
  const keepsSystem = ({ changes }: Curve) => {
    const setup = { ...plot.setup, ...changes }
    return linkOf(setup, measure).system === linkOf(setup, plot.measure).system
  }
  if (plot.curves.every(keepsSystem)) return withSetup(changed, {})
  const curves: Curve[] = mode
    ? DETECTOR_NAMES.map((detector) => ({ label: detector, changes: { detector } }))
    : [{ label: system.label, changes: {} }]
  return withSetup(withSweep({ ...changed, curves }, 'snrDb'), { mode: '', reception: 'iq' })
}

/** A curve that was named after its detector stays so. */
export function withChanges(curve: Curve, changes: Curve['changes']): Curve {
  const isNamesake = curve.label === curve.changes.detector
  return { label: (isNamesake && changes.detector) || curve.label, changes }
}

/** Whether the plot's own value of a parameter reaches any curve. */
export function isShared(name: ParameterName, plot: Plot): boolean {
  const curves = plot.curves.filter(({ changes }) => !(name in changes))
  return name !== plot.sweep && matters(name, { ...plot, curves })
}
