// FLEX signals for tests and benchmarks.
import type { AirSettings } from '@shared/air/air-settings'
import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { flex } from '@shared/library'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import { findSystem } from '@shared/systems'
import { MODES, type ModeName } from '@shared/systems/flex/protocol/modes'
import { FRAME_SECONDS } from '@shared/systems/flex/protocol/time-grid'
import { randomText, throughAir } from './page-trials'
import { concat } from './signals'

/** On the hour, so frame 0 of cycle 0. */
export const HOUR_UTC_MS = Date.UTC(2026, 0, 1, 12)

export function hexOfBits(bits: ArrayLike<number>): string {
  const nibbles = Array.from(bits).join('').match(/.{4}/g) ?? []
  return nibbles.map((nibble) => parseInt(nibble, 2).toString(16).toUpperCase()).join('')
}

/** A network's frames from the hour on. Each list of requests is queued before its frame. */
export function sendFrames(
  format: SignalFormat,
  settings: flex.Settings,
  frames: flex.Request[][],
) {
  const events: TransmitterEvent[] = []
  const leadSeconds = 0.25
  const transmitter = flex.createTransmitter({
    format,
    settings: { way: 'network', sendsClock: false, ...settings },
    startUtcMs: HOUR_UTC_MS - 1000 * leadSeconds,
    emit: (event) => events.push(event),
  })
  const render = (seconds: number) => {
    const block = new Float32Array(Math.round(seconds * format.rateHz) * frameWidth(format))
    transmitter.render(block)
    return block
  }
  let ticket = 0
  const blocks = frames.map((requests) => {
    for (const request of requests) transmitter.enqueue(ticket++, request)
    return render(FRAME_SECONDS)
  })
  return { samples: concat([...blocks, render(2 * leadSeconds)]), events }
}

/** For each frame, one page of 40 characters in each of so many phases. */
function randomTraffic(random: SeededRandom, frames: number, phases: number) {
  return Array.from({ length: frames }, () =>
    Array.from({ length: phases }, (_, phase) => ({
      recipient: String(16 * (1 + random.integer(100_000)) + (16 / phases) * phase),
      text: randomText(random, 40),
    })),
  )
}

/** A network in one mode with `randomTraffic`, and a way to hear it through any air. */
export function trialOf(mode: ModeName, frames: number, format: SignalFormat, seed = 1) {
  const traffic = randomTraffic(new SeededRandom(seed), frames, MODES[mode].phases.length)
  const { samples } = sendFrames(format, { mode }, traffic)
  const sending = { system: findSystem('flex'), format, settings: { mode } }
  return {
    sent: traffic.flat(),
    signal: (air: Partial<AirSettings>) => throughAir(sending, samples, air),
  }
}
