import { DeviceRegistry } from './device-registry'
import { SimulatedDriver } from './simulated-driver'

export function createDevices(_options: { overwriteFiles: boolean }): DeviceRegistry {
  void _options
  return new DeviceRegistry([new SimulatedDriver()])
}
