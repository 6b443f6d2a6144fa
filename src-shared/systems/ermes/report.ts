import type { ReportOffer } from '../../paging/offers/report'

export const ermesReport: ReportOffer = {
  settingLabels: {
    area: 'Paging area',
    fsi: 'Frequency subset',
    earlyStop: 'Carrier off after the last codeblock',
    yearsBack: 'Years taken off the date',
    homeBatterySaving: 'Battery saving level at home',
    roamingBatterySaving: 'Battery saving level when roaming',
    settleSeconds: 'Wait after the start',
  },
}
