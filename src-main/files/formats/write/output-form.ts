import type { SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import { nameOfEncoding, parseEncoding, type Encoding } from '../encoding'
import { encodingOfName, endingOf } from '../file-names'
import { isSigmfPair } from '../same-file'
import { WRITABLE_TYPES } from './from-floats'

export const AUDIO_RATE_HZ = 48_000

/** What the ending of a path asks for. */
export type OutputForm =
  | { container: 'WAV' | 'SigMF'; kind?: undefined }
  | { container: 'raw'; kind: SignalFormat['kind']; encoding: Encoding }

export function outputForm(path: string): OutputForm {
  if (endingOf(path) === 'wav') return { container: 'WAV' }
  if (isSigmfPair(path)) return { container: 'SigMF' }
  const encoding = encodingOfName(path)
  if (encoding && isWritable(encoding)) {
    return { container: 'raw', kind: encoding.isComplex ? 'iq' : 'audio', encoding }
  }
  throw new UsageError(
    `Cannot tell a format from the name ${path}; end it in .wav, .sigmf-meta, .cf32, .cs16, .cs8, .cu8, .s16 or .f32`,
  )
}

/** 16 bits for WAV and floats for SigMF, unless `wanted` names another. */
export function outputEncoding(
  form: OutputForm,
  kind: SignalFormat['kind'],
  wanted?: string,
): Encoding {
  if (form.container === 'raw') {
    const name = nameOfEncoding(form.encoding)
    if (wanted !== undefined && parseEncoding(wanted).type !== form.encoding.type) {
      throw new UsageError(`A .${name} file cannot be written as ${wanted}; change its ending`)
    }
    if (form.kind === kind) return form.encoding
    const what = kind === 'iq' ? 'I/Q' : 'audio'
    throw new UsageError(`A .${name} file cannot hold ${what}; use .wav or .sigmf-meta`)
  }
  const isWav = form.container === 'WAV'
  const encoding = parseEncoding(wanted ?? (isWav ? 's16' : 'f32'))
  if (!isWritable(encoding) || (isWav && encoding.type === 's8')) {
    throw new UsageError(`${form.container} cannot be written as ${wanted}; use u8, s16 or f32`)
  }
  return { type: encoding.type, isComplex: !isWav && kind === 'iq' }
}

function isWritable({ type, isBigEndian }: Encoding): boolean {
  return WRITABLE_TYPES.includes(type) && !isBigEndian
}
