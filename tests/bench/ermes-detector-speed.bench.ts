// How many times faster than real time the receiver alone runs on one core, once it is warm.
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import { AUDIO, IQ, listen, noise, signalOf, traffic } from '../support/ermes-reception'
import { busyBand, WIDE } from '../support/ermes-band'
import { realTone } from '../support/signals'

const BLOCK_SECONDS = 0.05

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6

/** Plays a signal in a loop: once to warm up, and then against the clock. */
function measure(signal: Float32Array, format: SignalFormat, seconds: number, settings = {}) {
  const { receiver, pages } = listen(format, settings)
  const valuesPerSecond = format.rateHz * frameWidth(format)
  const block = BLOCK_SECONDS * valuesPerSecond
  const rounds = Math.ceil((seconds * valuesPerSecond) / signal.length)
  const play = () => {
    for (let round = 0; round < rounds; round++) {
      for (let at = 0; at < signal.length; at += block)
        receiver.process(signal.subarray(at, at + block))
    }
  }
  play()
  pages.length = 0
  const before = cpuSeconds()
  play()
  const played = (rounds * signal.length) / valuesPerSecond
  return {
    '× real time': Number((played / (cpuSeconds() - before)).toPrecision(3)),
    'pages a second': Number((pages.length / played).toFixed(1)),
  }
}

function inspectionMs(signal: Float32Array): number {
  const { receiver } = listen(IQ, {}, true)
  receiver.process(signal)
  const before = cpuSeconds()
  for (let call = 0; call < 200; call++) receiver.inspect()
  return ((cpuSeconds() - before) / 200) * 1000
}

const { symbols } = traffic(1, 16)
const iq = signalOf(symbols, IQ, { ebN0Db: 12 })
const band = busyBand(1, 12).samples

console.table({
  'audio, a tone (search only)': measure(realTone(1153.1, AUDIO.rateHz, 480_000), AUDIO, 300),
  'audio, busy': measure(signalOf(symbols, AUDIO), AUDIO, 60),
  'I/Q 50 kS/s, noise (search only)': measure(noise(IQ, 10), IQ, 60),
  ...Object.fromEntries(
    DETECTOR_NAMES.map((detector) => [
      `I/Q 50 kS/s, busy, ${detector}`,
      measure(iq, IQ, 36, { detector }),
    ]),
  ),
  '2.4 MS/s, 16 busy channels': measure(band, WIDE, 12),
  '2.4 MS/s, the same, centre unknown': measure(band, { ...WIDE, centerHz: undefined }, 6),
})
console.log(`One inspection takes ${inspectionMs(iq).toFixed(1)} ms`)
