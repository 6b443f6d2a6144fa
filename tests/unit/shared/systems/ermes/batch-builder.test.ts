import { expect, it } from 'vitest'
import { MESSAGE_DELIMITER } from '@shared/systems/ermes/constants'
import { packUnits, textToUnits } from '@shared/systems/ermes/protocol/data'
import { buildBatch, encodeMessage } from '@shared/systems/ermes/transmitter/batch-builder'
import { WORKED_EXAMPLE } from '../../../../support/ermes-example'

const hello = encodeMessage(
  { kind: 'page', address: 0x318e40, number: 1, type: 'alpha', urgent: false, alert: 0 },
  packUnits('alpha', textToUnits('alpha', 'Hello')),
)
const content = {
  wordCount: 154,
  si1: { country: 1, operator: 2, area: 0, externalTraffic: false, borderArea: false },
  si2: { fsi: 30, cycle: 37, subsequence: 2, batchType: 0 },
  ssi: { kind: 'time', zone: 2, hour: 14, day: 26 },
  initialAddresses: [0x318e4],
  messageWords: [MESSAGE_DELIMITER, ...hello],
} as const

it('builds the worked example bit for bit', () => {
  expect(buildBatch(content)).toEqual(WORKED_EXAMPLE)
})

it('refuses more than a batch holds', () => {
  expect(() => buildBatch({ ...content, messageWords: Array(145).fill(0) })).toThrow('do not fit')
})
