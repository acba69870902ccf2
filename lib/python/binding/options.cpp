#include "options.hpp"

namespace multizero::python {

std::optional<std::size_t> Options::count(const char* name, std::size_t most) const {
  const auto value = get<std::size_t>(name);
  if (value && (*value < 1 || *value > most))
    reject(name, "is not from 1 to " + std::to_string(most));
  return value;
}

std::optional<Seconds> Options::time_limit() const {
  const auto seconds = get<double>("time_limit");
  return seconds ? std::optional(Seconds(*seconds)) : std::nullopt;
}

unsigned Options::threads() const {
  return static_cast<unsigned>(count("threads", limits::threads).value_or(0));
}

Parameters Options::parameters() const {
  using Pairs = std::vector<std::pair<std::string, std::string>>;
  Parameters parameters;
  for (const auto& [name, value] : get<Pairs>("parameters").value_or(Pairs{}))
    parameters.push_back({name, value});
  return parameters;
}

Formula Options::formula() const {
  const auto text = required<std::string>("f");
  const Parameters all = parameters();
  if (all.empty()) return Formula(text);
  // One that nothing names is probably misspelt.
  Texts texts{text};
  for (const char* name : {"x0", "root", "multiplicity"})
    texts.push_back(get<std::string>(name).value_or("0"));
  for (const char* name : {"interval", "box", "disc"}) {
    for (std::string& end : get<Texts>(name).value_or(Texts{})) texts.push_back(std::move(end));
  }
  detail::require_named_by(texts, all);
  return Formula(text, detail::named_by({text}, all));
}

std::optional<std::string> Options::number(const char* name) const {
  const auto text = get<std::string>(name);
  return text ? std::optional(detail::with_values(*text, name, parameters())) : std::nullopt;
}

std::optional<Texts> Options::numbers(const char* name) const {
  std::optional<Texts> texts = get<Texts>(name);
  if (!texts) return texts;
  const Parameters all = parameters();
  for (std::string& text : *texts) text = detail::with_values(text, name, all);
  return texts;
}

std::optional<Interval> Options::interval() const {
  const auto ends = numbers("interval");
  return ends ? std::optional(Interval{ends->at(0), ends->at(1)}) : std::nullopt;
}

std::optional<Box> Options::box() const {
  const auto ends = numbers("box");
  if (!ends) return std::nullopt;
  return Box{{ends->at(0), ends->at(1)}, {ends->at(2), ends->at(3)}};
}

Progress Options::progress() const {
  const py::handle callback = object("progress");
  if (callback.is_none()) return {};
  if (PyCallable_Check(callback.ptr()) == 0) reject("progress", "is no function");
  return [callback](std::size_t done, std::size_t total) {
    const Locked lock;
    call_python(callback, py::make_tuple(done, total));
  };
}

void Options::reject(const char* name, const std::string& reason) const {
  throw InputError(std::string(name) + ": " +
                   detail::excerpt(py::repr(object(name)).cast<std::string>()) + " " + reason);
}

}  // namespace multizero::python
