// Pages under each fault of real air, the same beside the simple way, and an hour of dirty noise.
// CASES sets the count for each row, SYSTEMS=ermes,flex picks systems, and NOISE_SECONDS the length.
import { SeededRandom } from '@shared/dsp/random'
import { sum } from '@shared/dsp/sum'
import type { PagingSystem } from '@shared/paging/paging-system'
import { SYSTEMS } from '@shared/systems'
import { decodePages } from '../support/page-trials'
import {
  dirtyNoise,
  drawAnyAir,
  hear,
  hearSimply,
  mustReachRows,
  narrowFormatOf,
  trafficOf,
  wideIqOf,
} from '../support/real-air'

const CASES = Number(process.env.CASES ?? 20)
const NOISE_SECONDS = Number(process.env.NOISE_SECONDS ?? 3600)
const PAGES = 12

const percent = (count: number, of: number) => Number(((100 * count) / (of || 1)).toFixed(1))

function measure(system: PagingSystem) {
  const table = {}
  for (const { name, kind, isWide, draw } of mustReachRows(system)) {
    const traffic = trafficOf(
      system,
      isWide ? wideIqOf(system) : narrowFormatOf(system, kind),
      PAGES,
    )
    const random = new SeededRandom(3)
    const results = Array.from({ length: CASES }, () => hear(traffic, draw(random), system.name))
    const whole = sum(results.map((each) => each.whole))
    const wrong = sum(results.map((each) => each.wrong))
    table[`${name}, ${kind}`] = {
      'whole %': percent(whole, CASES * PAGES),
      'wrong % of unmarked': percent(wrong, whole + wrong),
    }
  }
  console.log(`${system.label}: ${CASES} cases of ${PAGES} pages; dB is ${system.snr.label}`)
  console.table(table)
}

function compare(system: PagingSystem) {
  const traffic = trafficOf(system, narrowFormatOf(system, 'iq'), PAGES)
  const random = new SeededRandom(4)
  const totals = { sent: 0, whole: 0, simply: 0, wrong: 0 }
  for (let trial = 0; trial < 3 * CASES; trial++) {
    const faults = drawAnyAir(random)
    const { whole, wrong } = hear(traffic, faults, system.name)
    const simply = hearSimply(traffic, faults).whole
    if (whole + 1 < simply) console.log(`${whole} against ${simply}: ${JSON.stringify(faults)}`)
    totals.sent += PAGES
    totals.whole += whole
    totals.simply += simply
    totals.wrong += wrong
  }
  console.log(`${system.label} under any mix of faults, and the simple way:`, totals)
}

const names = process.env.SYSTEMS?.split(',')
for (const system of SYSTEMS.filter(({ name }) => names?.includes(name) ?? true)) {
  measure(system)
  if (system.modulation.kind === 'fsk') compare(system)
}
for (const format of [
  { kind: 'audio', rateHz: 22_050 },
  { kind: 'iq', rateHz: 24_000 },
] as const) {
  const { pages } = decodePages(dirtyNoise(format, NOISE_SECONDS), { format })
  console.log(
    `${NOISE_SECONDS} s of noise, clicks and whistles as ${format.kind}: ${pages.length} pages`,
  )
}
