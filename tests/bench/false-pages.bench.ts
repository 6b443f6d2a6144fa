// POCSAG has no checksum. This counts the pages that come from signals which hold none.
import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { SYSTEMS } from '@shared/systems'
import { pocsag } from '@shared/systems/pocsag/system'
import { discriminatorAudio, MULTIMON_FORMAT as AUDIO } from '../support/multimon'
import { lacks } from '../support/needs'
import { speech } from '../support/other-sounds'
import { decodePages, scorePages, sendPages, throughAir } from '../support/page-trials'
import { randomTraffic } from '../support/pocsag-traffic'

const IQ = { kind: 'iq', rateHz: 48_000 } as const
const HOUR_SECONDS = 3600
const TRANSMISSIONS = 1000
const TRANSMISSIONS_AT_ONCE = 50
const OTHER_SECONDS = 300

const random = new SeededRandom(1)
const hear = (signal: Float32Array | Iterable<Float32Array>, format: SignalFormat) =>
  decodePages(signal, { format, system: 'pocsag' }).pages

function* noise(format: SignalFormat) {
  const second = new Float32Array(format.rateHz * frameWidth(format))
  for (let count = 0; count < HOUR_SECONDS; count++) {
    for (let at = 0; at < second.length; at++) second[at] = 0.1 * random.gaussian()
    yield second
  }
}

const rows: Record<string, object> = {}
rows['an hour of noise'] = {
  'I/Q': hear(noise(IQ), IQ).length,
  audio: hear(noise(AUDIO), AUDIO).length,
}

const invented = { 'I/Q': 0, audio: 0 }
for (let seed = 0; seed < TRANSMISSIONS / TRANSMISSIONS_AT_ONCE; seed++) {
  const sending = { system: pocsag, format: IQ }
  const pages = randomTraffic(random, TRANSMISSIONS_AT_ONCE)
  const { samples } = sendPages(
    sending,
    pages.map((page) => [page]),
  )
  const iq = throughAir(sending, samples, { snrDb: 12 + seed, seed })
  invented['I/Q'] += scorePages(pages, hear(iq, IQ)).invented
  invented.audio += scorePages(pages, hear(discriminatorAudio(iq, IQ.rateHz), AUDIO)).invented
}
rows[`after ${TRANSMISSIONS} transmissions at 12 to 31 dB`] = invented

for (const system of SYSTEMS.filter((each) => each !== pocsag)) {
  const requests = system.demo.pages.map(([, request]) => request)
  const count = (format: SignalFormat) => {
    const { samples } = sendPages({ system, format }, [requests])
    const rounds = (OTHER_SECONDS * format.rateHz * frameWidth(format)) / samples.length
    const noisy = Array.from({ length: Math.ceil(rounds) }, (_, seed) =>
      throughAir({ system, format }, samples, { snrDb: 30 - 5 * (seed % 6), seed }),
    )
    return hear(noisy, format).length
  }
  rows[`${OTHER_SECONDS / 60} min of ${system.label}`] = { 'I/Q': count(IQ), audio: count(AUDIO) }
}

if (!lacks('espeak-ng', 'sox')) {
  const audio = speech(OTHER_SECONDS, AUDIO.rateHz, 1)
  const minutes = Math.round(audio.length / AUDIO.rateHz / 60)
  rows[`${minutes} min of speech`] = { audio: hear(audio, AUDIO).length }
}

console.log('POCSAG: invented pages')
console.table(rows)
