#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "interpreter_lock.hpp"
#include "multizero/io/text.hpp"
#include "multizero/roots/roots.hpp"

namespace multizero::python {

namespace py = pybind11;

using Texts = std::vector<std::string>;

/// Keyword arguments, which are read by name so that an error can say which one is at fault.
class Options {
 public:
  explicit Options(py::dict values) : values_(std::move(values)) {}

  /// It lives as long as this object. One that was not given is None.
  [[nodiscard]] py::handle object(const char* name) const {
    PyObject* const found = PyDict_GetItemString(values_.ptr(), name);
    return found != nullptr ? found : Py_None;
  }

  template <class T>
  [[nodiscard]] std::optional<T> get(const char* name) const {
    const py::handle value = object(name);
    if (value.is_none()) return std::nullopt;
    try {
      return value.cast<T>();
    } catch (const py::cast_error&) {
      reject(name, "has the wrong type, or is out of range");
    }
  }

  template <class T>
  [[nodiscard]] T required(const char* name) const {
    std::optional<T> value = get<T>(name);
    if (!value) reject(name, "is not allowed");
    return std::move(*value);
  }

  /// Leaves the default if none was given.
  template <class T>
  void read(const char* name, T& place) const {
    if (std::optional<T> value = get<T>(name)) place = std::move(*value);
  }

  template <class T>
  void read(const char* name, std::optional<T>& place) const {
    place = get<T>(name);
  }

  /// The enumerator at the place of the given word; the first by default.
  template <class Enum>
  [[nodiscard]] Enum choice(const char* name, const Texts& words) const {
    const auto found = std::ranges::find(words, get<std::string>(name).value_or(words[0]));
    if (found == words.end()) reject(name, "is none of " + detail::joined(words));
    return static_cast<Enum>(found - words.begin());
  }

  /// A count from 1 to `most`.
  [[nodiscard]] std::optional<std::size_t> count(const char* name, std::size_t most) const;
  [[nodiscard]] std::optional<Seconds> time_limit() const;
  [[nodiscard]] unsigned threads() const;
  [[nodiscard]] Parameters parameters() const;
  /// The text `f`, with those of the parameters that it names.
  [[nodiscard]] Formula formula() const;
  /// A constant formula, with the values of the parameters.
  [[nodiscard]] std::optional<std::string> number(const char* name) const;
  [[nodiscard]] std::optional<Texts> numbers(const char* name) const;
  [[nodiscard]] std::optional<Interval> interval() const;
  [[nodiscard]] std::optional<Box> box() const;
  /// It may be called and copied without the interpreter's lock.
  [[nodiscard]] Progress progress() const;

  [[noreturn]] void reject(const char* name, const std::string& reason) const;

 private:
  py::dict values_;
};

}  // namespace multizero::python
