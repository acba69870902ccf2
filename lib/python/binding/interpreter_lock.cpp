#include "interpreter_lock.hpp"

#include <unistd.h>

#include <utility>

namespace multizero::python {

namespace {

/// Of this thread while it is Unlocked. Python's own record of it is gone after an exit.
thread_local PyThreadState* suspended = nullptr;
/// If so, the thread has the lock whenever it is not suspended.
thread_local bool is_known_to_python = false;

[[noreturn]] void sleep_for_ever() {
  while (true) pause();
}

/// `step` calls Python's C interface, which throws nothing, so only pthread_exit can unwind it.
template <class Step>
auto unless_ended(Step step) {
  struct Barrier {
    bool is_passed = false;
    ~Barrier() {
      if (!is_passed) sleep_for_ever();
    }
  };
  Barrier barrier;
  const auto result = step();
  barrier.is_passed = true;
  return result;
}

/// Takes the lock if this thread has let go of it, and then returns its state.
PyThreadState* resume() {
  return unless_ended([] {
    if (suspended != nullptr) PyEval_RestoreThread(suspended);
    return std::exchange(suspended, nullptr);
  });
}

}  // namespace

Unlocked::Unlocked() {
  is_known_to_python = true;
  suspended = PyEval_SaveThread();
}

Unlocked::~Unlocked() { resume(); }

Locked::Locked() : resumed_(resume()) {
  if (is_known_to_python) return;
  // One of the library's own threads needs a state, which an interpreter that is gone cannot make.
  if (Py_IsInitialized() == 0) sleep_for_ever();
  state_ = unless_ended(PyGILState_Ensure);
  is_known_to_python = true;
}

Locked::~Locked() {
  if (resumed_ != nullptr) {
    suspended = PyEval_SaveThread();
  } else if (state_) {
    is_known_to_python = false;
    PyGILState_Release(*state_);
  }
}

PythonError::PythonError()
    : error_(new pybind11::error_already_set, [](const pybind11::error_already_set* error) {
        const Locked lock;
        delete error;
      }) {
  is_known_to_python = true;
}

pybind11::object call_python(pybind11::handle function, const pybind11::tuple& arguments) {
  PyObject* const result =
      unless_ended([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw PythonError();
  return pybind11::reinterpret_steal<pybind11::object>(result);
}

}  // namespace multizero::python

/// The module is linked so that its static objects register their destructors here. They are never
/// run, since a daemon thread may be reading the library's tables until the process is gone.
// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker chooses the name.
extern "C" int __wrap___cxa_atexit(void (* /*destructor*/)(void*), void* /*object*/,
                                   void* /*module*/) {
  return 0;
}
