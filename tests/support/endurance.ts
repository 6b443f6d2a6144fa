// Steady traffic through a system's transmitter and the decoder, as fast as they can run.
import { Decoder } from '@shared/systems/decoder'
import { SeededRandom } from '@shared/dsp/random'
import { findChannel } from '@shared/systems'

const FORMAT = { kind: 'audio', rateHz: 12_500 } as const
const PAGE_INTERVAL_SECONDS = 2
/** After the last page is queued, for all to be sent and heard. */
const RUN_OUT_SECONDS = 30
const NOISE_LEVEL = 0.02

/** Central Europe changed to summer time at this moment, two hours after its midnight. */
export const SUMMER_TIME_UTC_MS = Date.UTC(2026, 2, 29, 1)
const utcOffsetMinutes = (utcMs: number) => (utcMs < SUMMER_TIME_UTC_MS ? 60 : 120)

export interface Endurance {
  channel: 'A' | '1'
  startUtcMs: number
  minutes: number
  onMinute?(minute: number): void
}

/**
 * On channel 1, batch type n starts n × 739.2 ms after every twelfth second of UTC. A page starts
 * on one of that batch's words, of 4.8 ms each.
 */
function offGridMs(utcMs: number, address: number): number {
  const lateMs = (utcMs - 739.2 * (address % 16)) % 12_000
  const word = Math.min(Math.round(lateMs / 4.8), 153)
  return Math.abs(lateMs - 4.8 * word)
}

export function endure({ channel: name, startUtcMs, minutes, onMinute }: Endurance) {
  const { system, channel } = findChannel(name)
  const isErmes = system.name === 'ermes'
  const result = { sent: 0, lost: 0, unexpected: 0, worstOffGridMs: 0, wrongClocks: 0 }
  const awaited = new Set<string>()
  const transmitter = system.transmitter.create({
    format: FORMAT,
    channel,
    settings: system.transmitter.settingsSchema.parse({}),
    startUtcMs,
    utcOffsetMinutes,
    emit: () => {},
  })
  const decoder = new Decoder({
    format: FORMAT,
    system: system.name,
    emit: ({ kind, recipient, text = '', time }) => {
      if (kind === 'page' && !awaited.delete(recipient + text)) result.unexpected++
      if (!isErmes) return
      const offMs = offGridMs(startUtcMs + 1000 * time, Number(recipient))
      result.worstOffGridMs = Math.max(result.worstOffGridMs, offMs)
    },
  })

  const random = new SeededRandom(1)
  const send = () => {
    const ticket = result.sent++
    const page = isErmes
      ? { recipient: String(1000 + random.integer(500)), text: `Page ${ticket}` }
      : { recipient: String(100_000 + ticket), text: '' }
    awaited.add(page.recipient + page.text)
    transmitter.enqueue(ticket, system.transmitter.requestSchema.parse({ ...page, repeats: 1 }))
  }
  const checkClock = (utcMs: number) => {
    const local = new Date(utcMs + 60_000 * utcOffsetMinutes(utcMs))
    const { day, hour, minute } = decoder.inspect('ermes').shown.network.time
    const wanted = [local.getUTCDate(), local.getUTCHours(), local.getUTCMinutes()]
    if (String([day, hour, minute]) !== String(wanted)) result.wrongClocks++
  }

  const block = new Float32Array(FORMAT.rateHz)
  const noise = Float32Array.from({ length: 2 * block.length }, () => random.gaussian())
  for (let second = 0; second < 60 * minutes + RUN_OUT_SECONDS; second++) {
    if (second < 60 * minutes && second % PAGE_INTERVAL_SECONDS === 0) send()
    transmitter.render(block)
    const from = random.integer(block.length)
    for (let n = 0; n < block.length; n++) block[n] += NOISE_LEVEL * noise[from + n]
    decoder.process(block)
    if (isErmes && second % 60 === 40) checkClock(startUtcMs + 1000 * (second + 1))
    if (second % 60 === 59) onMinute?.((second + 1) / 60)
  }
  decoder.finish()
  return { ...result, lost: awaited.size }
}
