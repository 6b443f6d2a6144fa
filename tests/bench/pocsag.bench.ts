// The POCSAG receiver's sensitivity, beside multimon-ng's on the same signals.
import { SeededRandom } from '@shared/dsp/random'
import { pocsag } from '@shared/systems/pocsag/system'
import { discriminatorAudio, lowPassed, MULTIMON_FORMAT, runMultimon } from '../support/multimon'
import { lacks } from '../support/needs'
import { decodePages, describeScore, sendPages, throughAir } from '../support/page-trials'
import { textPages } from '../support/pocsag-traffic'

const IQ = { kind: 'iq', rateHz: 48_000 } as const
const PAGE_COUNT = 100
const SNRS_DB = { 1200: [6, 7, 7.5, 8, 8.5, 10, 11, 13, 14, 18], 512: [8.5, 11], 2400: [8.5, 11] }
/** Of the bit rate. It suits multimon-ng best. */
const LOW_PASS_SHARE = 0.75

const hasPeer = !lacks('multimon-ng')
const pages = textPages(new SeededRandom(1), PAGE_COUNT)

function peerScore(audio: Float32Array, baud: string): string {
  const heard = runMultimon(audio, `-b1 -f alpha -a POCSAG${baud}`).map((line) => {
    const [, recipient, text] = /Address: +(\d+)(?:.*Alpha: {3}(.*?)(?:<NUL>)*$)?/.exec(line) ?? []
    return { recipient, text }
  })
  return describeScore(pages, heard)
}

const rows: Record<string, object> = {}
for (const [baud, snrsDb] of Object.entries(SNRS_DB)) {
  const sending = { system: pocsag, format: IQ, settings: { baud: Number(baud) } }
  const { samples } = sendPages(
    sending,
    pages.map((page) => [page]),
  )
  for (const snrDb of snrsDb) {
    const iq = throughAir(sending, samples, { snrDb, seed: 10 * snrDb })
    const audio = discriminatorAudio(iq, IQ.rateHz)
    const fromIq = decodePages(iq, { format: IQ, system: 'pocsag' })
    const fromAudio = decodePages(audio, { format: MULTIMON_FORMAT, system: 'pocsag' })
    rows[`${baud} bit/s, ${snrDb} dB`] = {
      'I/Q': describeScore(pages, fromIq.pages),
      audio: describeScore(pages, fromAudio.pages),
      ...(hasPeer && {
        'multimon-ng -b1': peerScore(audio, baud),
        'with a low-pass': peerScore(lowPassed(audio, LOW_PASS_SHARE * Number(baud)), baud),
      }),
    }
  }
}
console.log(`POCSAG: whole pages of 40 characters, of ${PAGE_COUNT} transmissions, against Eb/N0`)
console.table(rows)
