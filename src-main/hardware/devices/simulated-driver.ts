import { DEVICE_SIMULATED } from '@shared/api/settings'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import type { Device, DeviceDriver, DeviceRequest } from './device'
import { Pacer } from './pacer'
import type { SampleRing } from './sample-ring'

const AUDIO: SignalFormat = { kind: 'audio', rateHz: 48_000 }
const RATE_STEP_HZ = 50_000
/** Room for a mistuned carrier, and for the slopes of filters. */
const MARGIN_HZ = 12_500

/** I/Q with a margin on either side of the wanted band. */
export function basebandFormat({ frequencyHz, spanHz }: DeviceRequest): SignalFormat {
  const rateHz = Math.ceil((spanHz + 2 * MARGIN_HZ) / RATE_STEP_HZ) * RATE_STEP_HZ
  return { kind: 'iq', rateHz, centerHz: frequencyHz }
}

interface End {
  ring: SampleRing
  format: SignalFormat
}

/** A wire from output to input. The engine adds the air's noise as the samples come back. */
export class SimulatedDriver implements DeviceDriver {
  readonly scheme = DEVICE_SIMULATED
  readonly radiates = false
  private readonly ends: { input?: End; output?: End } = {}
  private readonly block = new ReusedBuffer()

  async list() {
    return [{ address: DEVICE_SIMULATED, label: 'Simulated air', input: true, output: true }]
  }

  async openInput(request: DeviceRequest): Promise<Device> {
    return this.open('input', request, ({ ring, format }, frames) => {
      // While the output runs, it drives the wire.
      if (!this.joined()) ring.write(this.block.take(frameWidth(format) * frames).fill(0))
      return frames
    })
  }

  async openOutput(request: DeviceRequest): Promise<Device> {
    return this.open('output', request, ({ ring, format }, frames) => {
      const listener = this.joined()
      // A simulation can wait for a busy engine, so it never loses a sample.
      const length = Math.min(frameWidth(format) * frames, listener?.ring.room ?? Infinity)
      const samples = ring.read(this.block.take(length))
      listener?.ring.write(samples)
      ring.markPlayed()
      return samples.length / frameWidth(format)
    })
  }

  /** The input, if there is also an output and both are tuned alike. */
  private joined(): End | undefined {
    const { input, output } = this.ends
    if (!input || !output) return undefined
    const { rateHz, centerHz } = output.format
    return input.format.rateHz === rateHz && input.format.centerHz === centerHz ? input : undefined
  }

  private open(
    side: 'input' | 'output',
    request: DeviceRequest,
    move: (end: End, frames: number) => number,
  ): Device {
    const format = request.simulatedKind === 'audio' ? { ...AUDIO } : basebandFormat(request)
    let pacer: Pacer | undefined
    return {
      format,
      latencySeconds: 0,
      start: async (ring) => {
        const end = { ring, format }
        this.ends[side] = end
        const { rateHz } = format
        pacer = new Pacer({ rateHz, move: (frames) => move(end, frames), onError: request.onLost })
        pacer.start()
      },
      close: async () => {
        await pacer?.stop()
        if (this.ends[side]?.format === format) this.ends[side] = undefined
      },
    }
  }
}
