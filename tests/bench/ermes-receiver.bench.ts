// Page success against Eb/N0, the share of wrong pages, and an hour of noise.
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { Resampler } from '@shared/dsp/resampler'
import type { SignalFormat } from '@shared/dsp/signal'
import {
  addNoise,
  AUDIO,
  IQ,
  listen,
  noise,
  receive,
  score,
  signalOf,
  traffic,
  type Impairments,
} from '../support/ermes-reception'

const BATCHES = Number(process.env.ERMES_BATCHES ?? 40)
const NOISE_SECONDS = 3600
const NOISE_PIECE_SECONDS = 10

const { symbols, pages } = traffic(1, BATCHES)
const cleanIq = signalOf(symbols, IQ, { carrierHz: 1500, clockPpm: 50 })
const cleanAudio = signalOf(symbols, AUDIO, { clockPpm: 50 })

/** What a radio with a 9 kHz low-pass on I and Q puts out at its discriminator. */
function discriminate(iq: Float32Array): Float32Array {
  const rates = { inputRateHz: IQ.rateHz, outputRateHz: AUDIO.rateHz }
  const filter = new Resampler({ kind: 'iq', ...rates, passHz: 7000, stopHz: 11_000 })
  return new FmDiscriminator(AUDIO.rateHz).process(filter.process(iq))
}

const noisyIq = (db: number) => addNoise(cleanIq, IQ, db, 10 * db)
const detector = (name: string, ebN0Dbs: number[]) => ({
  name,
  ebN0Dbs,
  hear: (db: number) => receive(noisyIq(db), IQ, { detector: name }),
})
const impaired = (name: string, ebN0Dbs: number[], impairments: Impairments) => ({
  name,
  ebN0Dbs,
  hear: (ebN0Db: number) => receive(signalOf(symbols, IQ, { ...impairments, ebN0Db }), IQ),
})
const LOOP_DBS = [8, 9, 10, 11]
const CURVES = [
  detector('matched', [0, 1, 2, 3, 4, 6]),
  impaired('matched, deviation 5 % low', [4, 5], { deviation: 0.95 }),
  impaired('matched, drift 50 Hz/s', [4], { carrierHz: -2000, driftHzPerSecond: 50 }),
  impaired('matched, 8 Hz Rayleigh fading', [9, 12, 15], { dopplerHz: 8 }),
  detector('dpll', LOOP_DBS),
  detector('cordic', LOOP_DBS),
  detector('discriminator', LOOP_DBS),
  {
    name: 'audio of an FM radio',
    ebN0Dbs: [4, 5, 6, 7],
    hear: (db: number) => receive(discriminate(noisyIq(db)), AUDIO),
  },
  {
    name: 'audio, noise added',
    ebN0Dbs: [5, 6, 7, 8],
    hear: (db: number) => receive(addNoise(cleanAudio, AUDIO, db, db), AUDIO),
  },
]

const percent = (count: number) => Number(((100 * count) / pages.length).toFixed(1))

console.log(`ERMES: ${pages.length} pages of 40 characters a point, in % of those sent`)
console.table(
  CURVES.flatMap(({ name, ebN0Dbs, hear }) =>
    ebN0Dbs.map((db) => {
      const { whole, damaged, wrong } = score(hear(db), pages)
      return {
        input: name,
        'Eb/N0 dB': db,
        whole: percent(whole),
        'marked damaged': percent(damaged),
        'wrong, unmarked': percent(wrong),
      }
    }),
  ),
)

function pagesFromNoise(format: SignalFormat): number {
  const { receiver, pages: invented } = listen(format)
  for (let seed = 0; seed < NOISE_SECONDS / NOISE_PIECE_SECONDS; seed++) {
    receiver.process(noise(format, NOISE_PIECE_SECONDS, seed))
  }
  receiver.finish()
  return invented.length
}

console.log('Pages from an hour of noise')
console.table({
  'I/Q, 25 kS/s': { pages: pagesFromNoise({ ...IQ, rateHz: 25_000 }) },
  'audio, 16 kHz': { pages: pagesFromNoise({ ...AUDIO, rateHz: 16_000 }) },
})
