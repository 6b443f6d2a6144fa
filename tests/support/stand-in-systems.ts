import { ermesTransmitter } from '@shared/ermes/transmitter'
import { eurosignalTransmitter } from '@shared/eurosignal/transmitter'

const ermes = { transmitter: ermesTransmitter }
const eurosignal = { transmitter: eurosignalTransmitter }

/** For `vi.mock('@shared/systems')`: the systems with only their transmitters. */
export const findChannel = (name: string) => ({ system: /\d/.test(name) ? ermes : eurosignal })
