appId: org.funkruf.Funkruf
directories:
  output: dist
  buildResources: resources
icon: resources/icon.svg
files:
  - out/{main,preload,renderer}/**
  - resources/**
  - LICENSE
# Worker threads, the sound card's process and the native modules are all loaded by path.
asar: false
# The native modules ship Node-API binaries, which every Electron loads as they are.
npmRebuild: false
publish: null

linux:
  target: [AppImage, tar.gz]
  executableName: funkruf
  category: HamRadio

mac:
  target: dmg
  category: public.app-category.utilities
  entitlements: resources/entitlements.mac.plist
  entitlementsInherit: resources/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Funkruf decodes the audio of a radio, and listens for a pager's beep.

win:
  target: nsis
