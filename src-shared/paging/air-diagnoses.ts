// The words for what can be wrong with the air, whatever the system.
import { fixed, signed } from '../base/number-text'
import type { SignalFormat } from '../dsp/signal'
import type { Birdie } from '../modem/conditioning/birdie-canceller'
import type { ClickBlanker } from '../modem/conditioning/click-blanker'
import type { Diagnosis, Heard } from './receiver'

/** Noise alone, and a discriminator's hiss, trip a blanker less often than this. */
const LEAST_CLICKS_PER_SECOND = 25
/** More may cost a page without a trace. */
const MOST_HARMLESS_GAP_SHARE = 0.1
/** An SDR's own spike lies this close to the centre of its I/Q. It is no news. */
const SPIKE_HZ = 30
/** A pager puts up with less than either. */
const MISTUNED = { hertz: 2500, ppm: 25 }
/** Below this, a paging signal too may go unrecognised. */
const CLEAR_HEIGHT_DB = 8

export function clicks({ clicksPerSecond: perSecond, gapShare }: ClickBlanker): Diagnosis[] {
  const isHeavy = gapShare > MOST_HARMLESS_GAP_SHARE
  if (!isHeavy && perSecond < LEAST_CLICKS_PER_SECOND) return []
  const problem = `The input has about ${Number(perSecond.toPrecision(2))} clicks a second. They are blanked, which takes ${fixed(100 * gapShare, isHeavy ? 0 : 1)} % of the time.`
  const advice =
    'Switch off power supplies, dimmers and motors nearby in turn, or move away from them.'
  return [{ code: isHeavy ? 'heavy-clicks' : 'clicks', problem, advice }]
}

/** `offsetHz` is where the stream that holds them lies in the input. */
export function birdie(birdies: Birdie[], kind: SignalFormat['kind'], offsetHz = 0): Diagnosis[] {
  const found = birdies.find(({ frequencyHz }) => Math.abs(offsetHz + frequencyHz) > SPIKE_HZ)
  if (!found) return []
  const hertz = offsetHz + found.frequencyHz
  const what =
    kind === 'iq'
      ? `A steady carrier, a birdie, lies ${signed(hertz)} Hz from the centre`
      : `A steady whistle lies at ${fixed(hertz)} Hz`
  const problem = `${what}, at ${fixed(found.levelDb)} dBFS. It is cancelled, with what lies under it.`
  const advice = 'Look for its source among computers, screens and USB devices nearby.'
  return [{ code: 'birdie', problem, advice }]
}

export function mistuned(label: string, heard: Partial<Heard>): Diagnosis[] {
  const { carrierErrorHz: hertz = 0, carrierErrorPpm: ppm = 0, channel, frequencyHz = 0 } = heard
  if (Math.abs(hertz) < MISTUNED.hertz && Math.abs(ppm) < MISTUNED.ppm) return []
  const size = `${fixed(Math.abs(hertz))} Hz (${fixed(Math.abs(ppm), 1)} ppm)`
  const place =
    channel === undefined ? `${Number((frequencyHz / 1e6).toFixed(6))} MHz` : `channel ${channel}`
  return [
    {
      code: 'mistuned',
      problem: `The ${label} carrier is ${size} ${hertz > 0 ? 'above' : 'below'} ${place}.`,
      advice: `If its transmitter is on that frequency, add ${signed(-ppm, 1)} ppm to the receiver's crystal correction.`,
      remedy: { kind: 'correct-crystal', ppm: -ppm },
    },
  ]
}

/** In I/Q, `carrier` says where it is and how far it stands above the noise. */
export function unknownSignal(carrier?: { offsetHz: number; heightDb: number }): Diagnosis {
  const where = carrier
    ? ` ${signed(carrier.offsetHz / 1000, 1)} kHz from the centre, ${fixed(carrier.heightDb)} dB above the noise`
    : ' in the input'
  const mayBeOurs = carrier && carrier.heightDb < CLEAR_HEIGHT_DB
  return {
    code: 'unknown-signal',
    problem: `There is a signal${where}, but it is not recognised as paging.`,
    advice: mayBeOurs
      ? 'It may be another service, or a pager signal that is too weak.'
      : 'It may be another service or system. Check the frequency, the system and the sample rate.',
  }
}

export function noSignal(levelDb: number): Diagnosis {
  return {
    code: 'no-signal',
    problem: `No signal stands out of the noise, whose level is ${fixed(levelDb)} dBFS.`,
    advice:
      'Many channels are quiet between pages. Otherwise check the frequency and the connections.',
  }
}

export function weakPages(label: string, snrDb: number): Diagnosis {
  return {
    code: 'weak',
    problem: `The ${label} signal is at Eb/N0 ${fixed(snrDb, 1)} dB, and its pages are damaged.`,
    advice: 'Improve the antenna or the gain.',
  }
}
