import { ERMES_MODE } from '../constants'
import { SeededRandom } from '../../../dsp/random'
import { CordicLoop, type CordicDesign } from '../../../modem/fsk/detectors/cordic-loop'
import { LEVELS } from '../../../modem/fsk/detectors/detector'
import { convert, FrontEnd } from '../../../modem/fsk/detectors/front-end'
import { modulate } from '../../../modem/fsk/modulator'
import { DEFAULT_SETUP, type Setup } from '../../../paging/offers/lab/setup'
import { BASEBAND, propagate } from '../../../paging/offers/lab/link'
import { ermes } from '../system'

const SIGNAL_SYMBOLS = 125
const SIGNALS: Partial<Setup>[] = [{ snrDb: 60 }, { snrDb: 12, carrierOffsetHz: 700 }, { snrDb: 0 }]
const STRESS_SAMPLES = 1000

export type Vector = [i: number, q: number, output: number]

/** ERMES from clean to drowned, then what no AGC would allow: any codes, and the four corners. */
export function testVectors(design: CordicDesign, seed: number): Vector[] {
  const { converterBits } = design
  const random = new SeededRandom(seed)
  const fullScale = 2 ** (converterBits - 1)
  const stress = (code: () => number) => Array.from({ length: 2 * STRESS_SAMPLES }, code)
  const codes = [
    ...SIGNALS.flatMap((air) =>
      [...signal(air, random)].map((value) => convert(value, converterBits)),
    ),
    ...stress(() => random.integer(2 * fullScale) - fullScale),
    ...stress(() => (random.integer(2) ? fullScale - 1 : -fullScale)),
  ]
  const loop = new CordicLoop(design)
  return Array.from({ length: codes.length / 2 }, (_, sample) => {
    const [i, q] = codes.slice(2 * sample, 2 * sample + 2)
    return [i, q, loop.step(i, q)]
  })
}

function signal(air: Partial<Setup>, random: SeededRandom): Float32Array {
  const symbols = new Uint8Array(SIGNAL_SYMBOLS).map(() => random.integer(LEVELS))
  const sent = { iq: modulate(symbols, BASEBAND, ERMES_MODE), signalPower: 1 }
  const { iq } = propagate(
    sent,
    { system: ermes, mode: ERMES_MODE, setup: { ...DEFAULT_SETUP, ...air } },
    random.uint32(),
  )
  return new FrontEnd(DEFAULT_SETUP.filterHz).condition(iq)
}
