#pragma once

namespace orbical {

/// Counts one more for as long as it lives. A bool counts to one.
template <class Number>
class Presence {
 public:
  explicit Presence(Number& count) : count_(count) { count_ = static_cast<Number>(count_ + 1); }
  Presence(const Presence&) = delete;
  Presence& operator=(const Presence&) = delete;
  ~Presence() { count_ = static_cast<Number>(count_ - 1); }

 private:
  Number& count_;
};

}  // namespace orbical
