import type { Annotation } from '@shared/api/recording-formats'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Heard } from '@shared/paging/receiver'
import { findSystem } from '@shared/systems'
import { VERSION } from '../../../platform/version'
import { sigmfDatatype, type Encoding } from '../encoding'

export interface SigmfDescription {
  format: SignalFormat
  encoding: Encoding
  startUtcMs?: number
  description?: string
}

export function sigmfMeta(about: SigmfDescription, annotations: readonly Annotation[]): string {
  const { format, encoding, startUtcMs, description } = about
  const meta = {
    global: {
      'core:datatype': sigmfDatatype(encoding),
      'core:sample_rate': format.rateHz,
      'core:version': '1.2.5',
      'core:recorder': `Funkruf ${VERSION}`,
      'core:description': description,
    },
    captures: [
      {
        'core:sample_start': 0,
        'core:frequency': format.centerHz,
        'core:datetime': startUtcMs === undefined ? undefined : new Date(startUtcMs).toISOString(),
      },
    ],
    annotations: [...annotations].sort((a, b) => a.startFrame - b.startFrame).map(storedAnnotation),
  }
  return `${JSON.stringify(meta, undefined, 2)}\n`
}

function storedAnnotation({
  startFrame,
  frameCount,
  label,
  comment,
  lowerHz,
  upperHz,
}: Annotation) {
  const index = (frames: number) => Math.max(0, Math.round(frames))
  const hasEdges = lowerHz !== undefined && upperHz !== undefined
  return {
    'core:sample_start': index(startFrame),
    'core:sample_count': frameCount === undefined ? undefined : index(frameCount),
    'core:label': label,
    'core:comment': comment,
    ...(hasEdges && { 'core:freq_lower_edge': lowerHz, 'core:freq_upper_edge': upperHz }),
  }
}

/** `page.time` counts from the start of the recording. */
export function annotationOfPage(
  page: Pick<Heard, 'time' | 'duration' | 'recipient' | 'text' | 'offsetHz' | 'frequencyHz'> & {
    system?: string
  },
  { kind, rateHz, centerHz }: SignalFormat,
): Annotation {
  const { time, duration, recipient, text, offsetHz = 0, frequencyHz } = page
  const middleHz = centerHz === undefined ? offsetHz : (frequencyHz ?? centerHz + offsetHz)
  const widthHz = page.system ? findSystem(page.system).modulation.bandwidthHz : rateHz
  const reachHz = Math.min(widthHz, rateHz) / 2
  return {
    startFrame: Math.round(time * rateHz),
    frameCount: Math.round(duration * rateHz),
    label: recipient,
    comment: text || undefined,
    ...(kind === 'iq' && { lowerHz: middleHz - reachHz, upperHz: middleHz + reachHz }),
  }
}
