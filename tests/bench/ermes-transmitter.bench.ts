// The speed of the ERMES transmitter and of the channeliser, in CPU time on one core.
import { Channeliser } from '@shared/dsp/channeliser'
import { frameWidth } from '@shared/dsp/signal'
import { QUEUE_LIMIT } from '@shared/paging/transmitter'
import { ermesRig, randomTraffic } from '../support/ermes-traffic'
import { complexTone } from '../support/signals'

const BLOCK_SECONDS = 0.02

/** The median of several runs. */
function cpuMs(work: () => void): number {
  const times = Array.from({ length: 7 }, () => {
    const before = process.cpuUsage()
    work()
    const { user, system } = process.cpuUsage(before)
    return (user + system) / 1000
  })
  return times.sort((a, b) => a - b)[3]
}

function timesRealTime(seconds: number, block: () => void): number {
  const ms = cpuMs(() => {
    for (let done = 0; done < seconds; done += BLOCK_SECONDS) block()
  })
  return Math.round((1000 * seconds) / ms)
}

const speeds = {}
for (const format of [
  { kind: 'audio', rateHz: 8000 },
  { kind: 'audio', rateHz: 48_000 },
  { kind: 'iq', rateHz: 50_000 },
  { kind: 'iq', rateHz: 2_400_000 },
] as const) {
  const rig = ermesRig({ format })
  rig.send(...randomTraffic(1, 1000))
  const output = new Float32Array(BLOCK_SECONDS * format.rateHz * frameWidth(format))
  const speed = timesRealTime(2e6 / format.rateHz, () => rig.transmitter.render(output))
  speeds[`transmitter, ${format.kind} at ${format.rateHz} S/s`] = { '× real time': speed }
}
for (const [inputRateHz, bandHz] of [
  [2_048_000, 0],
  [2_400_000, 0],
  [2_400_000, 500_000],
  [10_000_000, 0],
]) {
  const offsetsHz = Array.from({ length: 16 }, (_, index) => bandHz + 25_000 * (index - 7.5))
  const channeliser = new Channeliser({ inputRateHz, offsetsHz })
  const input = complexTone(12_345, inputRateHz, BLOCK_SECONDS * inputRateHz)
  const speed = timesRealTime(3, () => channeliser.process(input))
  speeds[`channeliser, 16 channels about ${bandHz} Hz of ${inputRateHz} S/s`] = {
    '× real time': speed,
  }
}
console.table(speeds)

const rig = ermesRig()
for (let page = 1; page < QUEUE_LIMIT; page++) rig.send({ recipient: `${419 * page}`, text: 'Hi' })
const forecasts = [100, QUEUE_LIMIT].map((limit) => {
  const ms = cpuMs(() => {
    rig.transmitter.cancel(rig.transmitter.queue(1)[0].ticket)
    rig.transmitter.queue(limit)
  })
  return [`times of the first ${limit} of a full queue`, { ms: Number(ms.toFixed(1)) }]
})
console.table(Object.fromEntries(forecasts))
