// The part of node-web-audio-api that is used. Its own typings would bring in the whole DOM.
import { messageOf } from '@shared/base/errors'
import { loadNative } from './native'

export interface MediaDevice {
  deviceId: string
  kind: 'audioinput' | 'audiooutput'
  label: string
}

interface AudioNode {
  connect(target: AudioNode): void
}

interface AudioBuffer {
  length: number
  numberOfChannels: number
  getChannelData(channel: number): Float32Array
  copyToChannel(samples: Float32Array, channel: number): void
}

export interface AudioContext {
  sampleRate: number
  currentTime: number
  outputLatency: number
  destination: AudioNode
  createBuffer(channels: number, frames: number, rateHz: number): AudioBuffer
  createBufferSource(): AudioNode & { buffer: AudioBuffer; start(when: number): void }
  createMediaStreamSource(stream: object): AudioNode
  createScriptProcessor(
    frames: number,
    inputs: number,
    outputs: number,
  ): AudioNode & { onaudioprocess(event: { inputBuffer: AudioBuffer }): void }
}

export interface OfflineAudioContext {
  /** Resamples to the context's rate. */
  decodeAudioData(file: ArrayBuffer): Promise<AudioBuffer>
}

interface WebAudio {
  OfflineAudioContext: new (channels: number, frames: number, rateHz: number) => OfflineAudioContext
  AudioContext: new (options: object) => AudioContext
  mediaDevices: {
    enumerateDevices(): Promise<MediaDevice[]>
    getUserMedia(constraints: object): Promise<object>
  }
}

export function webAudio(): WebAudio {
  try {
    return loadNative<WebAudio>('node-web-audio-api')
  } catch (error) {
    const hint = process.platform === 'linux' ? '. Sound needs ALSA: apt install libasound2' : ''
    throw new Error(messageOf(error) + hint, { cause: error })
  }
}
