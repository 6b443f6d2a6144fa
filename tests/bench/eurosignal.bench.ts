// The Eurosignal receiver's sensitivity. The signals come from the tone table, not our transmitter.
import {
  modulated,
  randomIds,
  receive,
  toneAudio,
  withNoise,
  type Item,
} from '../support/eurosignal-signals'
import { lacks } from '../support/needs'
import { music, speech } from '../support/other-sounds'

const RATE_HZ = 8000
const AUDIO = { kind: 'audio', rateHz: RATE_HZ } as const
const HOUR_SECONDS = 3600
const ids = randomIds(500, 1)

function score(heard: { id: string }[], sent = ids): string {
  const right = sent.filter((id) => heard.some((event) => event.id === id)).length
  const wrong = heard.filter(({ id }) => !sent.includes(id)).length
  return `${((100 * right) / sent.length).toFixed(1)} %, ${wrong} wrong`
}

function hear(items: Item[], snrDb: number, speed = 1) {
  return receive(withNoise(toneAudio(items, RATE_HZ, speed), { rateHz: RATE_HZ, snrDb }), AUDIO)
}

/** The SNR is that of the two sidebands together, with the carrier 1.5 kHz off. */
function hearAm(snrDb: number): string {
  const [rateHz, sent] = [16_000, ids.slice(0, 200)]
  const iq = modulated(toneAudio(sent, rateHz), rateHz, 'am', 1500)
  withNoise(iq, { rateHz, snrDb, power: 0.92 ** 2 / 2 })
  return score(receive(iq, { kind: 'iq', rateHz }).pages, sent)
}

const lone = ids.flatMap((id, index) => [id, 3 + (index % 7) / 10])
const repeated = ids.flatMap((id) => [id, id, id, id])
const rows = [-10, -12, -13, -14, -15, -17].map((snrDb) => [
  `${snrDb} dB`,
  {
    'back to back': score(hear(ids, snrDb).pages),
    alone: score(hear(lone, snrDb).pages),
    'tape +3 %': score(hear(ids, snrDb, 1.03).pages),
    'tape −3 %': score(hear(ids, snrDb, 0.97).pages),
    'AM I/Q': hearAm(snrDb),
    'calls of 4': score(hear(repeated, snrDb).calls),
  },
])
console.log('Eurosignal: IDs read right, against the SNR in 3 kHz')
console.table(Object.fromEntries(rows))

const others = {
  noise: withNoise(new Float32Array(HOUR_SECONDS * RATE_HZ), { rateHz: RATE_HZ, snrDb: 10 }),
  music: music(HOUR_SECONDS, RATE_HZ, 1),
  ...(lacks('espeak-ng', 'sox') ? {} : { speech: speech(HOUR_SECONDS, RATE_HZ, 1) }),
}
for (const [name, audio] of Object.entries(others)) {
  const minutes = Math.round(audio.length / RATE_HZ / 60)
  console.log(
    `Pages and calls from ${minutes} min of ${name}: ${receive(audio, AUDIO).events.length}`,
  )
}
