import { watch, type Ref } from 'vue'
import { usePreference } from './preferences'

const PITCH_HZ = 2400
const BEEP_SECONDS = 0.09
const BEEP_COUNT = 4
const VOLUME = 0.08

export const pagerSound = usePreference('pagerSound', true)

let context: AudioContext | undefined

/** Beeps each time that a pager's count of alerts goes up. */
export function useBeeper(alerts: Readonly<Ref<number | undefined>>): void {
  watch(alerts, (count = 0, before) => {
    if (before !== undefined && count > before && pagerSound.value) beep()
  })
}

function beep(): void {
  context ??= new AudioContext()
  const oscillator = new OscillatorNode(context, { type: 'square', frequency: PITCH_HZ })
  const volume = new GainNode(context, { gain: 0 })
  oscillator.connect(volume).connect(context.destination)
  const start = context.currentTime
  for (let edge = 0; edge < 2 * BEEP_COUNT; edge++) {
    volume.gain.setTargetAtTime(edge % 2 === 0 ? VOLUME : 0, start + edge * BEEP_SECONDS, 0.002)
  }
  oscillator.start(start)
  oscillator.stop(start + 2 * BEEP_COUNT * BEEP_SECONDS)
}
