/** A dialling prefix by which the telephone network reached a channel. */
export interface TelephoneArea {
  /** Without the 0 that precedes it within its country. */
  code: string
  countryCode: string
  channel: string
}

/** Any system's pagers can be dialled by their address. This adds a numbering plan of its own. */
export interface TelephoneOffer {
  areas: readonly TelephoneArea[]
  /** Every recipient has this many digits, so a caller need not end them with `#`. */
  recipientDigits: number
}
