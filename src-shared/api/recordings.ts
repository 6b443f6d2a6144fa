export const RECORDINGS_COMMANDS = {}

export interface RecordingsTopics {
  recordings: null
}
