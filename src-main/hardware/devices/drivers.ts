import { busyBandDriver } from './busy-band/driver'
import { DeviceRegistry } from './device-registry'
import { FileDriver } from './file-driver'
import { HARDWARE_DRIVERS } from './hardware-drivers'
import { SimulatedDriver } from './simulated-driver'
import { standardInputDriver, udpDriver } from './stream-drivers'

export function createDevices({ overwriteFiles }: { overwriteFiles: boolean }): DeviceRegistry {
  const files = new FileDriver(overwriteFiles)
  return new DeviceRegistry([
    new SimulatedDriver(),
    busyBandDriver,
    files,
    standardInputDriver,
    udpDriver,
    ...HARDWARE_DRIVERS,
  ])
}
