// SIP messages as text (RFC 3261, section 7). Latin-1 keeps every byte of an echoed header as it was.

const LARGEST_MESSAGE_BYTES = 16_384
const COMPACT_NAMES = new Map([
  ['v', 'via'],
  ['f', 'from'],
  ['t', 'to'],
  ['i', 'call-id'],
  ['m', 'contact'],
  ['c', 'content-type'],
  ['l', 'content-length'],
])
const REQUEST_LINE = /^([\w.!%*+`'~-]+) (\S+) SIP\/(\d+\.\d+)$/i
const STATUS_LINE = /^SIP\/2\.0 ([1-6]\d\d)(?: |$)/i
const CONTROL_CHARACTER = /[^\t -~\x80-\xff]/

export type Header = [name: string, value: string]

interface Common {
  /** Names are in lower case and in their long form. */
  headers: Header[]
  body: string
  callId: string
  from: string
  to: string
  sequence: number
  /** Of a response: the method that it answers. */
  method: string
}

export interface SipRequest extends Common {
  kind: 'request'
  uri: string
  /** The status that refuses it, if it is broken but can still be answered. */
  defect?: 400 | 505
}

export interface SipResponse extends Common {
  kind: 'response'
  status: number
}

/** Gives nothing for a datagram that is no SIP, or lacks what an answer would need. */
export function parseMessage(datagram: Buffer): SipRequest | SipResponse | undefined {
  if (datagram.length > LARGEST_MESSAGE_BYTES) return undefined
  const text = datagram.toString('latin1').trimStart()
  const gap = /\r?\n\r?\n/.exec(text)
  const head = gap ? text.slice(0, gap.index) : text.trimEnd()
  const rest = gap ? text.slice(gap.index + gap[0].length) : ''
  const lines = head.replace(/\r?\n[ \t]+/g, ' ').split(/\r?\n/)
  if (lines.some((line) => CONTROL_CHARACTER.test(line))) return undefined

  const headers = lines.slice(1).flatMap(parseHeader)
  const [via, from, to, callId, cseq] = ['via', 'from', 'to', 'call-id', 'cseq'].map((name) =>
    headerOf({ headers }, name),
  )
  const [, sequence, method] = /^(\d{1,10})\s+(\S+)$/.exec(cseq ?? '') ?? []
  if (!via || !from || !to || !callId || !method) return undefined

  const length = headerOf({ headers }, 'content-length') ?? String(rest.length)
  const body = rest.slice(0, Number(length))
  const common = { headers, body, callId, from, to, sequence: Number(sequence), method }
  const [, status] = STATUS_LINE.exec(lines[0]) ?? []
  if (status) return { kind: 'response', status: Number(status), ...common }

  const [, requested, uri, version] = REQUEST_LINE.exec(lines[0]) ?? []
  if (!requested) return undefined
  const request: SipRequest = { kind: 'request', uri, ...common, method: requested }
  const isWhole = /^\d+$/.test(length) && Number(length) <= rest.length
  if (version !== '2.0') request.defect = 505
  else if (!isWhole || requested !== method || headers.length < lines.length - 1) {
    request.defect = 400
  }
  return request
}

function parseHeader(line: string): Header[] {
  const colon = line.indexOf(':')
  if (colon < 1) return []
  const name = line.slice(0, colon).trim().toLowerCase()
  return [[COMPACT_NAMES.get(name) ?? name, line.slice(colon + 1).trim()]]
}

export function headersOf(message: Pick<Common, 'headers'>, name: string): string[] {
  return message.headers.filter((header) => header[0] === name).map((header) => header[1])
}

export function headerOf(message: Pick<Common, 'headers'>, name: string): string | undefined {
  return headersOf(message, name).at(0)
}

export function formatMessage(startLine: string, headers: Header[], body = ''): Buffer {
  const lines = [...headers, ['Content-Length', body.length]].map((header) => header.join(': '))
  return Buffer.from([startLine, ...lines, '', body].join('\r\n'), 'latin1')
}

/** Splits a From, To or Contact value. A display name may hold anything, even `<` and `;tag=`. */
export function parseAddress(value: string): { uri: string; tag?: string } {
  const unnamed = value.replace(/^"(?:[^"\\]|\\.)*"/, '')
  const bracketed = /^[^<]*<([^>]*)>(.*)$/.exec(unnamed)
  const [, uri, parameters] = bracketed ?? /^([^;]*)(.*)$/.exec(unnamed) ?? ['', '', '']
  return { uri: uri.trim(), tag: parameterOf(parameters, 'tag') }
}

export function branchOf(message: Common): string | undefined {
  return parameterOf(headersOf(message, 'via')[0].split(',')[0], 'branch')
}

function parameterOf(text: string, wanted: string): string | undefined {
  const parameters = text.split(';').map((parameter) => parameter.split('='))
  return parameters.find(([name]) => name.trim().toLowerCase() === wanted)?.[1]?.trim()
}

const LONGEST_NUMBER = 64

/** What was dialled: the user part of the request's URI or, if that has none, of To. */
export function calledNumber(request: SipRequest): string {
  const user = userOf(request.uri) ?? userOf(parseAddress(request.to).uri) ?? ''
  const unescaped = user.replace(/%([2-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
  return unescaped.replace(/[^ -~]/g, '?').slice(0, LONGEST_NUMBER)
}

function userOf(uri: string): string | undefined {
  const user = /^tel:(.*)/i.exec(uri) ?? /^sip:([^@]*)@/i.exec(uri)
  return user?.[1].split(/[;:]/)[0]
}
