// multimon-ng as a peer, and the FM receiver that users put in front of it.
import { Biquad } from '@shared/dsp/biquad'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { Resampler } from '@shared/dsp/resampler'
import { spawnSync } from 'node:child_process'
import { blocksOf } from './page-trials'
import { concat } from './signals'

/** The only format that it takes without SoX. */
export const MULTIMON_FORMAT = { kind: 'audio', rateHz: 22_050 } as const

/** Its lines, every space kept. `flags` name the modes, such as `-a POCSAG1200`. */
export function runMultimon(audio: Float32Array, flags: string): string[] {
  const pcm = Int16Array.from(audio, (value) => 32_767 * Math.max(-1, Math.min(1, value)))
  const words = ['-q', '-c', ...flags.split(' '), '-t', 'raw', '-']
  const input = new Uint8Array(pcm.buffer)
  const { status, stdout, stderr } = spawnSync('multimon-ng', words, { input, maxBuffer: 2 ** 28 })
  if (status) throw new Error(`multimon-ng failed: ${stderr.toString()}`)
  // Noisy FLEX can crash version 1.2.0. What it had printed by then still counts.
  return stdout.toString().split('\n').slice(0, -1)
}

/** Newer ones read FLEX better. */
export const multimonVersion = () =>
  spawnSync('multimon-ng', ['-h']).stderr.toString().split('\n')[0]

/** A channel filter and a discriminator, as in `rtl_fm`. The audio has `MULTIMON_FORMAT`. */
export function discriminatorAudio(iq: Float32Array, rateHz: number, filterHz = 12_500) {
  const outputRateHz = MULTIMON_FORMAT.rateHz
  const edges = { passHz: filterHz / 2 - 500, stopHz: filterHz / 2 + 1500 }
  const filter = new Resampler({ kind: 'iq', inputRateHz: rateHz, outputRateHz, ...edges })
  const discriminator = new FmDiscriminator(outputRateHz)
  const blocks = blocksOf(iq, { kind: 'iq', rateHz }).map((block) =>
    discriminator.process(filter.process(block)).map((hertz) => hertz / (outputRateHz / 2)),
  )
  return concat(blocks)
}

/** multimon-ng has no filter of its own, and gains several decibels from this one. */
export function lowPassed(audio: Float32Array, cornerHz: number): Float32Array {
  const filtered = audio.slice()
  const { rateHz } = MULTIMON_FORMAT
  new Biquad({ type: 'low-pass', rateHz, cornerHz, q: Math.SQRT1_2 }).processInPlace(filtered)
  return filtered
}
