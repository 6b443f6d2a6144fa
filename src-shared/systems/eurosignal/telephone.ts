import type { TelephoneOffer } from '../../paging/offers/telephone'
import { ID_LENGTH } from './tone-plan'

export const eurosignalTelephone: TelephoneOffer = {
  // Germany's three areas: Middle, North and South.
  areas: [
    { countryCode: '49', code: '279', channel: 'A' },
    { countryCode: '49', code: '509', channel: 'B' },
    { countryCode: '49', code: '709', channel: 'B' },
  ],
  recipientDigits: ID_LENGTH,
}
