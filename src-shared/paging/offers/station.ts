import type { SystemFlag } from './encode'

/** Flags of `funkruf station` that are short for settings of this system's transmitter. */
export interface StationOffer<Flags = object> {
  /** None may have a default. Systems may share a flag, if they spell it alike. */
  flags: SystemFlag[]
  /** A field that is undefined keeps its default. */
  transmitterSettings(flags: Flags): object
}
