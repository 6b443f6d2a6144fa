export const DIAL_COMMANDS = {}

export interface DialTopics {
  dial: null
}
