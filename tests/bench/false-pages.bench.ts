// POCSAG and FLEX: the pages that come from signals which hold none, and the wrong ones that are
// not marked as damaged. SYSTEMS=flex picks a system.
import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findSystem, SYSTEMS } from '@shared/systems'
import { MODE_NAMES } from '@shared/systems/flex/protocol/modes'
import { discriminatorAudio, MULTIMON_FORMAT as AUDIO } from '../support/multimon'
import { lacks } from '../support/needs'
import { speech } from '../support/other-sounds'
import { decodePages, scorePages, sendPages, throughAir } from '../support/page-trials'
import { randomTraffic } from '../support/pocsag-traffic'

const IQ = { kind: 'iq', rateHz: 48_000 } as const
const HOUR_SECONDS = 3600
const OTHER_SECONDS = 300
/** Each is a transmission of its own, with noise after it. */
const TRANSMISSIONS = { count: 1000, atOnce: 50, firstDb: 12 }
/** At each level, sent back to back. */
const WEAK_PAGES = 400
/** From where the first pages come whole to where most do. */
const WEAK_CASES = {
  pocsag: [{ settings: { baud: 1200 }, iq: [6, 6.5, 7, 8], audio: [7.5, 8, 8.5, 9] }],
  flex: [
    { settings: { mode: '1600/2' }, iq: [5.5, 6, 6.5, 7], audio: [7, 7.5, 8, 8.5] },
    { settings: { mode: '6400/4' }, iq: [3.5, 4, 4.5, 5], audio: [4.5, 5, 5.5, 6] },
  ],
}
const BURST_SETTINGS = {
  pocsag: [{}],
  flex: MODE_NAMES.map((mode) => ({ mode, resyncSeconds: 0 })),
}

const random = new SeededRandom(1)

const hear = (
  system: PagingSystem,
  signal: Iterable<Float32Array> | Float32Array,
  format: SignalFormat,
) => decodePages(signal, { format, system: system.name }).pages

function* noise(format: SignalFormat) {
  const second = new Float32Array(format.rateHz * frameWidth(format))
  for (let count = 0; count < HOUR_SECONDS; count++) {
    for (let at = 0; at < second.length; at++) second[at] = 0.1 * random.gaussian()
    yield second
  }
}

/** FLEX has no capcode 0, and its short ones end below POCSAG's highest RIC. */
const trafficOf = (count: number) =>
  randomTraffic(random, count).map((page) => ({
    ...page,
    recipient: String(1 + random.integer(1_900_000)),
  }))

function afterTransmissions(system: PagingSystem) {
  const { count, atOnce, firstDb } = TRANSMISSIONS
  const choices = BURST_SETTINGS[system.name]
  const invented = { 'I/Q': 0, audio: 0 }
  for (let seed = 0; seed < count / atOnce; seed++) {
    const sending = { system, format: IQ, settings: choices[seed % choices.length] }
    const pages = trafficOf(atOnce)
    const { samples } = sendPages(
      sending,
      pages.map((page) => [page]),
    )
    const iq = throughAir(sending, samples, { snrDb: firstDb + seed, seed })
    invented['I/Q'] += scorePages(pages, hear(system, iq, IQ)).invented
    invented.audio += scorePages(
      pages,
      hear(system, discriminatorAudio(iq, IQ.rateHz), AUDIO),
    ).invented
  }
  return invented
}

function fromOther(system: PagingSystem, other: PagingSystem, format: SignalFormat): number {
  const sending = { system: other, format }
  const { samples } = sendPages(sending, [other.demo.pages.map(([, request]) => request)])
  const rounds = (OTHER_SECONDS * format.rateHz * frameWidth(format)) / samples.length
  const noisy = Array.from({ length: Math.ceil(rounds) }, (_, seed) =>
    throughAir(sending, samples, { snrDb: 30 - 5 * (seed % 6), seed }),
  )
  return hear(system, noisy, format).length
}

function countInvented(system: PagingSystem): void {
  const both = (count: (format: SignalFormat) => number) => ({
    'I/Q': count(IQ),
    audio: count(AUDIO),
  })
  const rows: Record<string, object> = {
    'an hour of noise': both((format) => hear(system, noise(format), format).length),
    [`after ${TRANSMISSIONS.count} transmissions`]: afterTransmissions(system),
  }
  for (const other of SYSTEMS.filter((each) => each !== system)) {
    rows[`${OTHER_SECONDS / 60} min of ${other.label}`] = both((format) =>
      fromOther(system, other, format),
    )
  }
  if (!lacks('espeak-ng', 'sox')) {
    const audio = speech(OTHER_SECONDS, AUDIO.rateHz, 1)
    const minutes = Math.round(audio.length / AUDIO.rateHz / 60)
    rows[`${minutes} min of speech`] = { audio: hear(system, audio, AUDIO).length }
  }
  console.log(`${system.label}: invented pages`)
  console.table(rows)
}

function countWrong(system: PagingSystem): void {
  const rows: Record<string, object> = {}
  for (const { settings, ...levels } of WEAK_CASES[system.name]) {
    const sending = { system, format: IQ, settings }
    const pages = trafficOf(WEAK_PAGES)
    const { samples } = sendPages(sending, [pages])
    for (const format of [IQ, AUDIO]) {
      for (const snrDb of levels[format.kind]) {
        const iq = throughAir(sending, samples, { snrDb, seed: 10 * snrDb })
        const signal = format === IQ ? iq : discriminatorAudio(iq, IQ.rateHz)
        rows[`${Object.values(settings)}, ${format.kind}, ${snrDb} dB`] = scorePages(
          pages,
          hear(system, signal, format),
        )
      }
    }
  }
  console.log(`${system.label}: of ${WEAK_PAGES} weak pages of every type`)
  console.table(rows)
}

for (const name of process.env.SYSTEMS?.split(',') ?? Object.keys(WEAK_CASES)) {
  countWrong(findSystem(name))
  countInvented(findSystem(name))
}
