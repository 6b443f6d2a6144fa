// The words of each diagnosis of an FSK signal. `label` is its system's.
import type { SignalFormat } from '../../dsp/signal'
import type { Diagnosis } from '../receiver'

const FLAT_AUDIO = "Take the audio from the radio's discriminator or 9600-baud socket, or use I/Q."
const tens = (hertz: number) => Math.abs(Math.round(hertz / 10) * 10)

export const clipping = (label: string): Diagnosis => ({
  code: 'clipping',
  problem: `The ${label} signal is clipped.`,
  advice: "Turn down the receiver's gain or the input level.",
})

export const deEmphasised = (label: string): Diagnosis => ({
  code: 'de-emphasised',
  problem: `The ${label} audio has passed a de-emphasis filter, which smears its symbols.`,
  advice: FLAT_AUDIO,
})

export const preEmphasised = (label: string): Diagnosis => ({
  code: 'pre-emphasised',
  problem: `The ${label} audio rises towards its high frequencies, as with pre-emphasis.`,
  advice: "Feed the transmitter's data input instead of its microphone input.",
})

export const lowPassed = (label: string): Diagnosis => ({
  code: 'filtered',
  problem: `The ${label} audio lacks its high frequencies, so its symbols run into each other.`,
  advice: FLAT_AUDIO,
})

export const highPassed = (label: string, cornerHz: number): Diagnosis => ({
  code: 'filtered',
  problem: `The ${label} audio lacks its low frequencies: it droops as behind a high-pass of about ${tens(cornerHz)} Hz.`,
  advice: FLAT_AUDIO,
})

export const offTune = (label: string): Diagnosis => ({
  code: 'off-tune',
  problem: `The ${label} audio lies to one side of zero: the receiver is off tune.`,
  advice:
    "Retune, or set the receiver's frequency correction. A wider filter or a higher rate helps too.",
})

/** It cannot be read, so its system is not known. */
export const WRAPPED: Diagnosis = {
  code: 'off-tune',
  problem:
    "The receiver is off tune: one of the signal's levels lies beyond the range of its discriminator.",
  advice:
    "Retune or set the receiver's frequency correction, or use a sample rate of 22 050 Hz or more.",
}

export const distorted = (label: string, loss: string): Diagnosis => ({
  code: 'distorted',
  problem: `The ${label} audio has little noise, but its symbols disturb each other, as with an echo or lossy compression, and ${loss}.`,
  advice: 'Take the audio by cable, and keep it uncompressed.',
})

export const wavering = (label: string, loss: string): Diagnosis => ({
  code: 'wow',
  problem: `The speed of the ${label} audio wavers, as a worn tape's does, and ${loss}.`,
  advice: "Check the tape deck, or the sound card's clock and whether it drops samples.",
})

export const unreadableAudio = (label: string): Diagnosis => ({
  code: 'unreadable',
  problem: `${label} is there, but its audio is too noisy, clipped, filtered or compressed to read all of it.`,
  advice: FLAT_AUDIO,
})

export const tooWeak = (label: string, state: string): Diagnosis => ({
  code: 'weak',
  problem: `The ${label} signal is ${state}.`,
  advice: 'Improve the antenna or the gain. The matched detector on I/Q hears furthest.',
})

export const echoing = (label: string, loss: string): Diagnosis => ({
  code: 'echo',
  problem: `The ${label} tones swell and fade, as with an echo or a second transmitter, and ${loss}.`,
  advice: 'Move or turn the antenna, so that one path is much the stronger.',
})

export const disturbed = (label: string, loss: string): Diagnosis => ({
  code: 'disturbed',
  problem: `The ${label} signal is strong enough, yet ${loss}.`,
  advice: 'Look for fading, a second transmitter, interference or dropped samples.',
})

export const offDeviation = (label: string, share: number, nominalHz: number): Diagnosis => ({
  code: 'deviation',
  problem: `The ${label} deviation is ${Math.round(100 * share)} % of what it should be.`,
  advice: `Set the transmitter's level so that the outer symbols lie ±${nominalHz} Hz from the carrier.`,
})

export const inverted = (label: string, kind: SignalFormat['kind']): Diagnosis => ({
  code: 'inverted',
  problem: `The ${label} ${kind === 'iq' ? 'spectrum is mirrored' : 'audio is inverted'}. It decodes all the same.`,
  advice: 'If the transmitter is the cause, most pagers will not lock to it: change its polarity.',
})
