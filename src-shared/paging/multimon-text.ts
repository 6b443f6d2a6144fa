const CONTROL_NAMES = (
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI ' +
  'DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'
).split(' ')
const DELETE = 0x7f

/** A text as multimon-ng prints it: control characters by name, such as `<LF>`. */
export function multimonText(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => {
    const code = character.charCodeAt(0)
    return `<${code === DELETE ? 'DEL' : (CONTROL_NAMES[code] ?? code)}>`
  })
}
