import { DEVICE_BUSY_BAND } from '@shared/api/settings'
import type { DeviceDriver } from '../device'
import { ThreadedDevice } from '../threaded-device'

/** An input like an SDR on a busy band. Its centre is fixed, as a recording's is. */
export const busyBandDriver: DeviceDriver = {
  scheme: DEVICE_BUSY_BAND,
  radiates: false,
  list: async () => [
    { address: DEVICE_BUSY_BAND, label: 'Simulated band', input: true, output: false },
  ],
  openInput: (request) => ThreadedDevice.open('busy-band', { ...request, direction: 'input' }),
}
