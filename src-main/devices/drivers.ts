import { DeviceRegistry } from './device-registry'
import { HARDWARE_DRIVERS } from './hardware-drivers'
import { SimulatedDriver } from './simulated-driver'

export function createDevices(_options: { overwriteFiles: boolean }): DeviceRegistry {
  void _options
  return new DeviceRegistry([new SimulatedDriver(), ...HARDWARE_DRIVERS])
}
