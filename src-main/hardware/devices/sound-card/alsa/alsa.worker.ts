import type { DeviceListing, DeviceSettings } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import { serveCalls } from '../../../../platform/worker-calls'
import type { Direction } from '../../device'
import { runPump } from '../../pump'
import { SampleRing } from '../../sample-ring'
import type { DeviceEvent, DeviceService, ThreadRequest } from '../../threaded-device'
import { isCardAddress, listCards, sameCardError, wantedRateHz } from '../cards'
import { destinationOf } from './destination'
import { loadAlsa, type Alsa } from './library'
import { Pcm } from './pcm'
import { cardsAmong, pcmNameOf, type Hints } from './pcm-names'
import { CapturePump, PlayPump } from './pumps'

class AlsaService implements DeviceService {
  private opened?: { pcm: Pcm; direction: Direction; settings: DeviceSettings }
  private stopPumping?: () => void

  constructor(private readonly emit: (event: DeviceEvent) => void) {}

  list(): DeviceListing[] {
    return listCards(cardsAmong(loadAlsa().hints()))
  }

  open(request: ThreadRequest): SignalFormat {
    const { address, direction, settings, apartFrom } = request
    const alsa = loadAlsa()
    const hints = alsa.hints()
    const name = pcmNameOf(address, direction, hints)
    if (apartFrom && playsInto(alsa, hints, name, apartFrom)) throw sameCardError(request)
    const pcm = new Pcm(alsa, name, direction)
    this.opened = { pcm, direction, settings }
    pcm.configure(wantedRateHz(request))
    return { kind: 'audio', rateHz: pcm.rateHz }
  }

  start(memory: SharedArrayBuffer): void {
    if (!this.opened) throw new Error('The sound card is closed')
    const { pcm, direction, settings } = this.opened
    const Kind = direction === 'input' ? CapturePump : PlayPump
    this.stopPumping = runPump(new Kind(pcm, new SampleRing(memory), settings), this.emit)
  }

  close(): void {
    this.stopPumping?.()
    this.opened?.pcm.close()
    this.opened = undefined
  }
}

function playsInto(alsa: Alsa, hints: Hints, pcmName: string, address: string): boolean {
  if (!isCardAddress(address)) return false
  let otherName: string
  try {
    otherName = pcmNameOf(address, 'output', hints)
  } catch {
    // An output that cannot be found cannot be armed either.
    return false
  }
  return destinationOf(alsa, pcmName) === destinationOf(alsa, otherName)
}

serveCalls<DeviceEvent>((emit) => new AlsaService(emit))
