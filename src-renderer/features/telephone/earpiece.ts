import type { TelephoneTopics } from '@shared/api/telephone'
import { TELEPHONE_RATE_HZ } from '@shared/features/telephone/announcements'
import { tonesOfKey } from '@shared/features/telephone/dtmf'
import { onScopeDispose, watch, type Ref } from 'vue'
import { request } from '../../stores/problems'

const RINGING_HZ = 425
const TONE_VOLUME = 0.06
const KEY_SECONDS = 0.09

/** Row by row. */
export const PAD_KEYS = [...'123456789*0#']

type PadCall = TelephoneTopics['padCall'] | undefined

/** Plays what the dial pad's caller hears, while the calling component lives. */
export function useEarpiece(call: Readonly<Ref<PadCall>>, isOn: Readonly<Ref<boolean>>) {
  let context: AudioContext | undefined
  const audio = () => (context ??= new AudioContext())
  onScopeDispose(() => void context?.close())

  function startTone(frequency: number): AudioScheduledSourceNode {
    const tone = new OscillatorNode(audio(), { frequency })
    tone.connect(new GainNode(audio(), { gain: TONE_VOLUME })).connect(audio().destination)
    tone.start()
    return tone
  }

  function startSpeech(samples: Int16Array): AudioScheduledSourceNode {
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: TELEPHONE_RATE_HZ })
    buffer.getChannelData(0).set(Float32Array.from(samples, (sample) => sample / 32_768))
    const speech = new AudioBufferSourceNode(audio(), { buffer })
    speech.connect(audio().destination)
    speech.start()
    return speech
  }

  /** Changes whenever another sound, or the same one again, should begin. */
  function soundKey(): string {
    const state = isOn.value ? call.value?.state : undefined
    return JSON.stringify([state?.phase === 'ringing', state?.announcement])
  }

  watch(soundKey, async (_key, _before, onCleanup) => {
    let sound: AudioScheduledSourceNode | undefined
    let isStale = false
    onCleanup(() => {
      isStale = true
      sound?.stop()
    })
    if (!isOn.value || !call.value) return
    const { language, state } = call.value
    if (state.phase === 'ringing') sound = startTone(RINGING_HZ)
    if (!state.announcement) return
    const samples = await request('announcementSamples', {
      language,
      name: state.announcement.name,
    })
    if (samples && !isStale) sound = startSpeech(samples)
  })

  function soundOfKey(key: string): void {
    if (!isOn.value) return
    for (const hertz of tonesOfKey(key)) {
      startTone(hertz).stop(audio().currentTime + KEY_SECONDS)
    }
  }

  return { soundOfKey }
}
