// What `import … from 'funkruf'` offers. It needs neither Node nor a DOM.
export * as dsp from './dsp'
export * as ermes from './ermes'
export * as eurosignal from './eurosignal'
export * as pocsag from './pocsag'

export type { DecoderOptions } from '../paging/decoder'
export { Decoder } from '../systems/decoder'
export type { SignalFormat } from '../dsp/signal'
export { UsageError } from '../base/errors'
export type { Channel } from '../paging/channel'
export type { Diagnosis, Receiver, ReceiverEvent } from '../paging/receiver'
export type { QueueEntry, Transmitter, TransmitterEvent } from '../paging/transmitter'
export type { TransmitterSetUp } from './checked-transmitter'
