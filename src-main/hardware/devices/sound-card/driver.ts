import type { DeviceDriver } from '../device'
import { listOnThread, ThreadedDevice } from '../threaded-device'

const WORKER = 'sound-card'

/** `radiates`, because VOX can key a transmitter. A monitor opens the same output unarmed. */
export const soundCardDriver: DeviceDriver = {
  scheme: 'audio',
  radiates: true,
  list: () => listOnThread(WORKER),
  openInput: (request) => ThreadedDevice.open(WORKER, { ...request, direction: 'input' }),
  openOutput: (request) => ThreadedDevice.open(WORKER, { ...request, direction: 'output' }),
}
