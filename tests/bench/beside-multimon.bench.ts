// The sensitivity of POCSAG and FLEX, beside multimon-ng's on the same signals.
// PAGES sets the count for each point, and MODES=1200,6400/4 picks modes.
import type { AirSettings } from '@shared/air/air-settings'
import { SeededRandom } from '@shared/dsp/random'
import { MODES, type ModeName } from '@shared/systems/flex/protocol/modes'
import { pocsag } from '@shared/systems/pocsag/system'
import { trialOf } from '../support/flex-signals'
import {
  discriminatorAudio,
  lowPassed,
  MULTIMON_FORMAT,
  multimonVersion,
  runMultimon,
} from '../support/multimon'
import { lacks } from '../support/needs'
import {
  decodePages,
  scorePages,
  sendPages,
  throughAir,
  type SentPage,
} from '../support/page-trials'
import { textPages } from '../support/pocsag-traffic'

const IQ = { kind: 'iq', rateHz: 48_000 } as const
const PAGES = Number(process.env.PAGES ?? 100)
const WANTED_SHARE = 0.9
const HOPELESS_DB = 24
/** Of the symbol rate. It suits multimon-ng best. */
const LOW_PASS_SHARE = 0.77

interface Trial {
  sent: SentPage[]
  signal(air: Partial<AirSettings>): Float32Array
}

interface Mode {
  system: string
  name: string
  symbolRateHz: number
  /** Below what any receiver needs. */
  firstDb: number
  send(): Trial
  peerFlags: string
  /** Gives the recipient and the text. */
  peerLine: RegExp
}

const pocsagMode = (baud: number): Mode => ({
  system: 'pocsag',
  name: String(baud),
  symbolRateHz: baud,
  firstDb: 7,
  send() {
    const sending = { system: pocsag, format: IQ, settings: { baud } }
    const sent = textPages(new SeededRandom(1), PAGES)
    const { samples } = sendPages(
      sending,
      sent.map((page) => [page]),
    )
    return { sent, signal: (air) => throughAir(sending, samples, air) }
  },
  peerFlags: `-b1 -f alpha -a POCSAG${baud}`,
  peerLine: /Address: +(\d+)(?:.*Alpha: {3}(.*?)(?:<NUL>)*$)?/,
})

const flexMode = (name: ModeName): Mode => ({
  system: 'flex',
  name,
  symbolRateHz: MODES[name].symbolRateHz,
  firstDb: MODES[name].levels === 4 ? 3 : 6,
  send: () => trialOf(name, Math.ceil(PAGES / MODES[name].phases.length), IQ),
  peerFlags: '-a FLEX',
  peerLine: /\|0*(\d+)\|ALN\|(.*)/,
})

function receiversOf({ system, symbolRateHz, peerFlags, peerLine }: Mode) {
  const peer = (audio: Float32Array) =>
    runMultimon(audio, peerFlags).flatMap((line) => {
      const [, recipient, text] = peerLine.exec(line) ?? []
      return recipient ? [{ recipient, text }] : []
    })
  type Receive = (iq: Float32Array, audio: Float32Array) => SentPage[]
  const ours: Record<string, Receive> = {
    'I/Q': (iq) => decodePages(iq, { format: IQ, system }).pages,
    audio: (_, audio) => decodePages(audio, { format: MULTIMON_FORMAT, system }).pages,
  }
  const peers: Record<string, Receive> = {
    'multimon-ng': (_, audio) => peer(audio),
    'with a low-pass': (_, audio) => peer(lowPassed(audio, LOW_PASS_SHARE * symbolRateHz)),
  }
  return new Map(Object.entries(lacks('multimon-ng') ? ours : { ...ours, ...peers }))
}

/** Raises the level until each receiver has read nine pages in ten. */
function measure(mode: Mode): void {
  const { sent, signal } = mode.send()
  const waiting = receiversOf(mode)
  const shares: Record<string, number> = {}
  const rows: Record<string, Record<string, string>> = {}
  const needed: Record<string, string> = {}
  let stepDb = 1
  for (let snrDb = mode.firstDb; waiting.size > 0 && snrDb < HOPELESS_DB; snrDb += stepDb) {
    const iq = signal({ snrDb, seed: snrDb })
    const audio = discriminatorAudio(iq, IQ.rateHz)
    const row = (rows[`${snrDb} dB`] = {})
    for (const [name, receive] of waiting) {
      const { whole, wrong } = scorePages(sent, receive(iq, audio))
      const [before, share] = [shares[name] ?? 0, whole / sent.length]
      shares[name] = share
      row[name] = `${(100 * share).toFixed(0)} %${wrong > 0 ? `, ${wrong} wrong` : ''}`
      if (share < WANTED_SHARE) continue
      needed[name] =
        `${(snrDb - (stepDb * (share - WANTED_SHARE)) / (share - before)).toFixed(1)} dB`
      waiting.delete(name)
    }
    stepDb =
      [...waiting.keys()].every((name) => shares[name] === 0) && !waiting.has('audio') ? 2 : 1
  }
  console.log(
    `${mode.system} ${mode.name}: whole pages of 40 characters, of ${sent.length}, against Eb/N0`,
  )
  console.table({ ...rows, 'for 90 %': needed })
}

if (!lacks('multimon-ng')) console.log(multimonVersion())
const names = process.env.MODES?.split(',')
for (const mode of [
  ...[512, 1200, 2400].map(pocsagMode),
  ...Object.values(MODES).map(({ name }) => flexMode(name)),
]) {
  if (names?.includes(mode.name) ?? true) measure(mode)
}
