/** Also replaces the control characters that XML cannot hold. */
export function escapeXml(words: string): string {
  return words
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** SVG breaks no lines by itself. */
export function wrapWords(words: string, mostCharacters: number): string[] {
  const rows: string[] = []
  for (const word of words.split(' ')) {
    const longer = `${rows.at(-1)} ${word}`
    if (rows.length > 0 && longer.length <= mostCharacters) rows[rows.length - 1] = longer
    else rows.push(word)
  }
  return rows
}
