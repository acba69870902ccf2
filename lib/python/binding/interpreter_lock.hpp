#pragma once

#include <pybind11/pybind11.h>

#include <exception>
#include <memory>
#include <optional>

// The interpreter's lock, taken so that a daemon thread can be inside a call when Python exits.
// Before 3.14, Python ends such a thread with pthread_exit when it next asks for the lock. That
// unwinds the stack, and would abort in a destructor or free objects without the lock. With these,
// the thread sleeps until the process is gone, as it does in later versions.
namespace multizero::python {

/// Lets other threads run Python while it lives.
class Unlocked {
 public:
  Unlocked();
  ~Unlocked();
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
};

/// Holds the lock while it lives, on any thread, whether that has it already or not.
class Locked {
 public:
  Locked();
  ~Locked();
  Locked(const Locked&) = delete;
  Locked& operator=(const Locked&) = delete;

 private:
  PyThreadState* resumed_;
  std::optional<PyGILState_STATE> state_;
};

/// An exception of Python's, which the library may keep and drop without the lock.
class PythonError : public std::exception {
 public:
  /// Takes over the one that is being raised.
  PythonError();

  [[nodiscard]] const char* what() const noexcept override { return "an exception in Python"; }
  [[nodiscard]] pybind11::error_already_set& error() const { return *error_; }

 private:
  std::shared_ptr<pybind11::error_already_set> error_;
};

/// With the lock. Python code may let go of it at any time, so it is called only through this,
/// which throws a PythonError.
pybind11::object call_python(pybind11::handle function, const pybind11::tuple& arguments);

}  // namespace multizero::python
