// A day of traffic on each system, through midnight and the change to summer time.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { endure, SUMMER_TIME_UTC_MS } from '../support/endurance'

const HOUR_MS = 3_600_000
const SAMPLED_HOURS = [1, 12, 24]

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

function memoryMegabytes(): number {
  collectGarbage()
  const { heapUsed, external } = process.memoryUsage()
  return Number(((heapUsed + external) / 1e6).toFixed(1))
}

const rows = {}
for (const [label, channel] of [
  ['Eurosignal', 'A'],
  ['ERMES', '1'],
] as const) {
  const memory = {}
  const result = endure({
    channel,
    startUtcMs: SUMMER_TIME_UTC_MS - 12 * HOUR_MS,
    minutes: 24 * 60,
    onMinute: (minute) => {
      if (SAMPLED_HOURS.includes(minute / 60)) memory[`MB at ${minute / 60} h`] = memoryMegabytes()
    },
  })
  rows[label] = { ...result, worstOffGridMs: Number(result.worstOffGridMs.toFixed(2)), ...memory }
}
console.table(rows)
