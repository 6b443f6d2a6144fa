import type { SignalLevel } from '@shared/api/station'
import { BeepDetector } from '@shared/dsp/beep-detector'
import { SampleRing } from '../../hardware/devices/sample-ring'
import { SignalMonitor } from '../../engine/signal-monitor'

const INTERVAL_MS = 100
/** Far more than arrives in one interval, so that a backlog is worked off at once. */
const BLOCK_SECONDS = 2

export interface Hearing {
  level: SignalLevel
  beeped: boolean
}

/** Listens to a microphone's ring, on a thread of its own, until that is ended. */
export class BeepListener {
  constructor(private readonly emit: (hearing: Hearing) => void) {}

  listen(rateHz: number, memory: SharedArrayBuffer): void {
    const ring = new SampleRing(memory)
    const block = new Float32Array(Math.ceil(BLOCK_SECONDS * rateHz))
    const monitor = new SignalMonitor({ kind: 'audio', rateHz })
    let beeped = false
    const detector = new BeepDetector({ rateHz, onBeep: () => (beeped = true) })
    setInterval(() => {
      const samples = ring.read(block)
      detector.process(samples)
      monitor.process(samples)
      this.emit({ level: monitor.level(), beeped })
      beeped = false
    }, INTERVAL_MS)
  }
}
