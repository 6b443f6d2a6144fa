import type { SignalFormat } from '@shared/dsp/signal'
import { VERSION } from '../../platform/version'
import type { Report } from './report'

export { fixed } from '@shared/base/number-text'

export const megahertz = (frequencyHz: number): string =>
  `${Number((frequencyHz / 1e6).toFixed(6))} MHz`

export const utcText = (utcMs: number): string =>
  `${new Date(utcMs).toISOString().slice(0, -5).replace('T', ' ')} UTC`

export function formatText({ kind, rateHz, centerHz }: SignalFormat): string {
  const place = centerHz ? ` ${kind === 'iq' ? 'around' : 'from'} ${megahertz(centerHz)}` : ''
  return `${kind === 'iq' ? 'I/Q' : 'Audio'} at ${rateHz} Hz${place}`
}

export const bylineOf = ({ createdUtcMs }: Report): string =>
  `Funkruf ${VERSION}, ${utcText(createdUtcMs)}`

/** Control characters become their visible symbols, and direction overrides are dropped. */
export function visible(text: string): string {
  return text
    .replace(/\r\n/g, '\n')
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/(?!\n)\p{Cc}/gu, (control) => {
      const code = control.charCodeAt(0)
      return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd'
    })
}
