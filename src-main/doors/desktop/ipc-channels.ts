export const IPC = {
  wire: 'funkruf:wire',
  menu: 'funkruf:menu',
  chooseFileToOpen: 'funkruf:choose-file-to-open',
  chooseFileToSave: 'funkruf:choose-file-to-save',
}
