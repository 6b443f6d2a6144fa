export const LAB_COMMANDS = {}

export interface LabTopics {
  lab: null
}
