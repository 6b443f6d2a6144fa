import type { Annotation } from '@shared/api/recording-formats'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Encoding } from '../encoding'
import type { ByteSource, Pipe } from './byte-source'

/** All the channels of a file as floats, interleaved. */
export interface Track {
  readonly channelCount: number
  /** Unknown for a pipe. */
  readonly frameCount?: number
  readonly canRewind: boolean
  /** May give fewer frames than asked for, but none only at the end. Valid until the next call. */
  read(startFrame: number, frameCount: number): Promise<Float32Array>
  close(): Promise<void>
}

/** What a header or a name says about the signal. */
export interface Facts {
  rateHz?: number
  centerHz?: number
  kind?: SignalFormat['kind']
  startUtcMs?: number
  /** Where the centre changes, in order. */
  retunes?: { startFrame: number; centerHz: number }[]
}

/** Where uncompressed samples lie. */
export interface PcmLayout {
  bytes: ByteSource
  start: number
  /** Infinite if the samples run to the end of a pipe. */
  byteCount: number
  encoding?: Encoding
  channelCount?: number
  /** Brings values that do not fill their type to full scale. */
  gain?: number
}

export interface Container {
  name: string
  samples: PcmLayout | Track
  facts: Facts
  pipe?: Pipe
  /** Reading may add to them. */
  warnings: string[]
  annotations?: Annotation[]
  /** A file that holds the samples, if it is not the one that was named. */
  dataPath?: string
}
