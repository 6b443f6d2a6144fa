export type MessageType = 'tone' | 'numeric' | 'alpha' | 'transparent'

/** How a system names its pagers. The transmitter's `requestSchema` reads what people type. */
export interface Addressing {
  /** What users call it: `ID`, `RIC`. */
  noun: string
  /** A valid one, in its canonical spelling. The drawn pager answers to it at first. */
  example: string
  /** If pagers have a home network: its canonical spelling. Throws what is wrong with it. */
  network?(typed: string): string
  /** Whether its spelling alone ties an address to this system, for tables that name none. */
  isTypical?(typed: string): boolean
  /** Puts back the leading zeros that a spreadsheet has dropped. */
  restoreZeros?(typed: string): string
}
