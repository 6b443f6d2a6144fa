import type { DeviceDriver } from '../device'
import { listOnThread, ThreadedDevice } from '../threaded-device'

/** On Linux the portable library cannot use both directions of a card that takes one opener. */
function workerName(): string {
  const usesAlsa = process.platform === 'linux' && process.env.FUNKRUF_SOUND !== 'portable'
  return usesAlsa ? 'alsa' : 'sound-card'
}

/** `radiates`, because VOX can key a transmitter. A monitor opens the same output unarmed. */
export const soundCardDriver: DeviceDriver = {
  scheme: 'audio',
  radiates: true,
  list: () => listOnThread(workerName()),
  openInput: (request) => ThreadedDevice.open(workerName(), { ...request, direction: 'input' }),
  openOutput: (request) => ThreadedDevice.open(workerName(), { ...request, direction: 'output' }),
}
