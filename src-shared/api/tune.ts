export const TUNE_COMMANDS = {}

export interface TuneTopics {
  tune: null
}
