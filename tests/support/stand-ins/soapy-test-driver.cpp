// A SoapySDR driver whose receiver hears its own transmitter, in real time and in odd pieces.
// Arguments: log=FILE notes the calls; duplex=half; fault=unplug, stall or overflow;
// fifo=deep holds 4 Mi samples to be sent, as a LimeSDR does by default.
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Registry.hpp>
#include <chrono>
#include <complex>
#include <cstdio>
#include <deque>
#include <mutex>
#include <thread>

using namespace SoapySDR;
using Clock = std::chrono::steady_clock;
using Sample = std::complex<float>;
using Names = std::vector<std::string>;

const double TRANSMIT_BUFFER_SECONDS = 0.05;
const double DEEP_FIFO_FRAMES = 4 << 20;
const double TUNING_STEP_HZ = 100;
const size_t MOST_ON_AIR = 4000000;

class TestDevice : public Device {
  struct Side {
    double rate = 1e6, frequency = 0;
    bool active = false;
    size_t frames = 0, calls = 0;
    Clock::time_point start;
  } sides[2];
  Kwargs args;
  std::deque<Sample> air;
  std::mutex lock;

  void note(int direction, const std::string &text) {
    FILE *file = fopen(args.at("log").c_str(), "a");
    if (!file) return;
    fprintf(file, "%s %s\n", direction == SOAPY_SDR_TX ? "tx" : "rx", text.c_str());
    fclose(file);
  }
  static std::string whole(double value) { return std::to_string(std::lround(value)); }
  int directionOf(Stream *stream) { return reinterpret_cast<Side *>(stream) - sides; }
  static int timeOut(long microseconds) {
    std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
    return SOAPY_SDR_TIMEOUT;
  }
  // Waits for the next piece, and returns its length or an error.
  int nextPiece(Side &side, size_t most, long timeoutUs, double aheadSeconds) {
    const std::string &fault = args.at("fault");
    if (!side.active || (fault == "stall" && side.calls > 20)) return timeOut(timeoutUs);
    if (++side.calls > 20 && fault == "unplug") return SOAPY_SDR_STREAM_ERROR;
    if (side.calls == 20 && fault == "overflow") return SOAPY_SDR_OVERFLOW;
    if (side.calls % 17 == 0) return SOAPY_SDR_TIMEOUT;
    size_t length = std::min(most, 1 + side.calls * 7919 % 3001);
    side.frames += length;
    std::chrono::duration<double> due(side.frames / side.rate - aheadSeconds);
    std::this_thread::sleep_until(side.start + due);
    return length;
  }

public:
  TestDevice(const Kwargs &given) : args(given) {
    args.insert({{"log", ""}, {"duplex", "full"}, {"fault", ""}, {"fifo", ""}});
    note(SOAPY_SDR_RX, "made");
  }
  ~TestDevice() { note(SOAPY_SDR_RX, "unmade"); }

  size_t getNumChannels(int) const { return 1; }
  bool getFullDuplex(int, size_t) const { return args.at("duplex") == "full"; }
  Names listAntennas(int, size_t) const { return {"A", "B"}; }
  void setAntenna(int d, size_t, const std::string &name) { note(d, "antenna " + name); }
  Names listGains(int, size_t) const { return {"LNA"}; }
  bool hasGainMode(int, size_t) const { return true; }
  void setGainMode(int d, size_t, bool automatic) { note(d, automatic ? "agc on" : "agc off"); }
  Range getGainRange(int, size_t) const { return Range(-10, 40); }
  void setGain(int d, size_t, double db) { note(d, "gain " + whole(db)); }
  void setGain(int d, size_t, const std::string &name, double db) { note(d, name + " " + whole(db)); }
  RangeList getSampleRateRange(int, size_t) const { return {Range(250e3, 250e3), Range(1e6, 4e6)}; }
  void setSampleRate(int d, size_t, double rate) { sides[d].rate = rate; }
  double getSampleRate(int d, size_t) const { return sides[d].rate; }
  double getFrequency(int d, size_t) const { return sides[d].frequency; }
  void setFrequency(int d, size_t, double hz, const Kwargs &) {
    if (hz > 2e9) throw std::runtime_error("beyond the tuner");
    sides[d].frequency = TUNING_STEP_HZ * std::round(hz / TUNING_STEP_HZ);
    note(d, "frequency " + whole(sides[d].frequency));
  }

  Stream *setupStream(int d, const std::string &format, const std::vector<size_t> &, const Kwargs &wishes) {
    if (wishes.count("bufferLength")) note(d, "bufferLength " + wishes.at("bufferLength"));
    if (format != "CF32") throw std::runtime_error("only CF32");
    return reinterpret_cast<Stream *>(&sides[d]);
  }
  void closeStream(Stream *stream) { note(directionOf(stream), "closed"); }
  int activateStream(Stream *stream, int, long long, size_t) {
    Side &side = sides[directionOf(stream)];
    side.active = true;
    side.frames = 0;
    side.start = Clock::now();
    note(directionOf(stream), "on");
    return 0;
  }
  int deactivateStream(Stream *stream, int, long long) {
    sides[directionOf(stream)].active = false;
    note(directionOf(stream), "off");
    return 0;
  }

  int readStream(Stream *, void *const *buffers, size_t most, int &, long long &, long timeoutUs) {
    int length = nextPiece(sides[SOAPY_SDR_RX], most, timeoutUs, 0);
    std::lock_guard<std::mutex> guard(lock);
    for (int index = 0; index < length; index++) {
      static_cast<Sample *>(buffers[0])[index] = air.empty() ? 0 : air.front();
      if (!air.empty()) air.pop_front();
    }
    return length;
  }

  int writeStream(Stream *, const void *const *buffers, size_t most, int &flags, long long, long timeoutUs) {
    Side &side = sides[SOAPY_SDR_TX];
    double aheadSeconds = args.at("fifo") == "deep" ? DEEP_FIFO_FRAMES / side.rate : TRANSMIT_BUFFER_SECONDS;
    int length = nextPiece(side, most, timeoutUs, aheadSeconds);
    if (length <= 0) return length;
    const Sample *samples = static_cast<const Sample *>(buffers[0]);
    if (flags & SOAPY_SDR_END_BURST && size_t(length) == most) note(SOAPY_SDR_TX, "burst ended");
    std::lock_guard<std::mutex> guard(lock);
    if (air.size() < MOST_ON_AIR) air.insert(air.end(), samples, samples + length);
    return length;
  }
};

static KwargsList find(const Kwargs &args) {
  Kwargs found = args;
  found.insert({{"label", "Test SDR"}, {"serial", "1"}});
  return {found};
}

static Device *make(const Kwargs &args) { return new TestDevice(args); }

static Registry registration("funkruftest", &find, &make, SOAPY_SDR_ABI_VERSION);
