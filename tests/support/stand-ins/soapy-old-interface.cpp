// Puts the calls that differ in SoapySDR 0.7 in front of the installed library.
#include <SoapySDR/Device.hpp>
#include <cstdlib>

extern "C" {
const char *SoapySDR_getABIVersion() { return "0.7"; }

// Version 0.7 has no such call.
void SoapySDR_free(void *) { abort(); }

int SoapySDRDevice_setupStream(SoapySDR::Device *device, SoapySDR::Stream **stream, int direction,
                               const char *format, const size_t *channels, size_t count, void *) {
  *stream = device->setupStream(direction, format, {channels, channels + count});
  return 0;
}
}
