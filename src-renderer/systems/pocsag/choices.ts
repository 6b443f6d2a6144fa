import { FUNCTION_LETTERS } from '@shared/systems/pocsag/constants'
import { CHARSETS, labelOfCharset } from '@shared/systems/pocsag/protocol/alphabets'

export const CHARSET_CHOICES = CHARSETS.map((value) => ({ value, label: labelOfCharset(value) }))

export const FUNCTION_CHOICES = FUNCTION_LETTERS.map((letter, value) => ({
  value,
  label: `${value} (${letter})`,
}))

export const READING_CHOICES = [
  { value: 'guess', label: 'Guess' },
  { value: 'numeric', label: 'Numeric' },
  { value: 'alpha', label: 'Text' },
] as const
