import * as z from 'zod'

const systemOf = (requestSchema: z.ZodType) => ({
  transmitter: { requestSchema, summarise: (request: object) => request },
})
const toneOnly = systemOf(z.object({ recipient: z.string().regex(/^[\dA-E]{6}$/) }))
const withText = systemOf(
  z.object({ recipient: z.string().regex(/^\d{1,7}$/), text: z.string().optional() }),
)

export const findChannel = (name: string) => ({ system: /\d/.test(name) ? withText : toneOnly })
