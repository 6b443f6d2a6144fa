// The words of each diagnosis.
import type { SignalFormat } from '../../../dsp/signal'
import type { Diagnosis } from '../../../paging/receiver'

const FLAT_AUDIO = "Take the audio from the radio's discriminator or 9600-baud socket, or use I/Q."

export const CLIPPING: Diagnosis = {
  code: 'clipping',
  problem: 'The ERMES signal is clipped.',
  advice: "Turn down the receiver's gain or the input level.",
}

export const DE_EMPHASISED: Diagnosis = {
  code: 'de-emphasised',
  problem: 'The ERMES audio has passed a de-emphasis filter, which smears its symbols.',
  advice: FLAT_AUDIO,
}

export const LOW_PASSED: Diagnosis = {
  code: 'filtered',
  problem: 'The ERMES audio lacks its high frequencies, so its symbols run into each other.',
  advice: FLAT_AUDIO,
}

export const UNREADABLE_AUDIO: Diagnosis = {
  code: 'unreadable',
  problem: 'ERMES batches are there, but the audio is too noisy, clipped or filtered to read them.',
  advice: FLAT_AUDIO,
}

export const IDLE: Diagnosis = {
  code: 'idle',
  problem: 'Locked to an ERMES network, which has sent no page lately.',
  advice: 'Nothing is wrong with reception. A page waits up to 12 s for its batch.',
}

export const highPassed = (cornerHz: number): Diagnosis => ({
  code: 'filtered',
  problem: `The ERMES audio droops as behind a high-pass of about ${Math.round(cornerHz / 10) * 10} Hz.`,
  advice: FLAT_AUDIO,
})

export const tooWeak = (state: string): Diagnosis => ({
  code: 'weak',
  problem: `The ERMES signal is ${state}.`,
  advice: 'Improve the antenna or the gain. The matched detector on I/Q hears furthest.',
})

export const disturbed = (loss: string): Diagnosis => ({
  code: 'disturbed',
  problem: `The ERMES signal is strong enough, yet ${loss}.`,
  advice: 'Look for fading, a second transmitter, interference or dropped samples.',
})

export const mistuned = (carrierHz: number): Diagnosis => ({
  code: 'mistuned',
  problem: `The ERMES carrier is ${Math.abs(Math.round(carrierHz / 10) * 10)} Hz ${carrierHz > 0 ? 'above' : 'below'} the channel.`,
  advice: "Retune, or set the receiver's frequency correction.",
})

export const offDeviation = (deviation: number): Diagnosis => ({
  code: 'deviation',
  problem: `The ERMES deviation is ${Math.round(100 * Math.abs(deviation))} % of what it should be.`,
  advice: "Set the transmitter's level so that the outer symbols lie ±4687.5 Hz from the carrier.",
})

export const inverted = (kind: SignalFormat['kind']): Diagnosis => ({
  code: 'inverted',
  problem: `The ERMES ${kind === 'iq' ? 'spectrum is mirrored' : 'audio is inverted'}. It decodes all the same.`,
  advice: 'If the transmitter is the cause, no pager will lock to it: change its polarity.',
})
