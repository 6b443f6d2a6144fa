import type { RadioAbilities, RadioMode } from '@shared/api/radio'
import { RefusedError } from './cat'

/** Something that moves the transmitter off the frequency that the radio shows. */
export interface TransmitOffset {
  name: string
  /** Set for one that many radios lack, so that no answer about it is no reason to worry. */
  isRare?: boolean
  isOn?(): Promise<boolean>
  clear(): Promise<void>
}

export const OFFSET_NAMES = { split: 'split', shift: 'repeater shift', clarifier: 'XIT' }

export interface DialCommands {
  /** The finest step that the commands can express. */
  stepHz: number
  setFrequency(hz: number): Promise<void>
  frequency(): Promise<number>
  setMode(mode: RadioMode): Promise<void>
  mode(): Promise<RadioMode | 'other'>
  offsets: TransmitOffset[]
}

/** One family's commands. Taking turns and reading back are left to the caller. */
export interface Protocol {
  tuning?: DialCommands
  /** Set where the unkey command would key another make of radio. */
  identifyBeforeUnkey?: boolean
  /** Makes sure of the family by commands that can key nothing. */
  identify(): Promise<Pick<RadioAbilities, 'ptt' | 'pttReadBack'>>
  setPtt(keyed: boolean): Promise<void>
  ptt?(): Promise<boolean>
  /** In dB over S9. */
  strength?(): Promise<number>
}

export const FULL_PTT = { ptt: true, pttReadBack: true }

/** For commands that only some models have. */
export async function unlessRefused<Value>(attempt: Promise<Value>): Promise<Value | undefined> {
  try {
    return await attempt
  } catch (error) {
    if (error instanceof RefusedError) return undefined
    throw error
  }
}
