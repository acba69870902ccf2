#include "multizero/formula/method_file.hpp"

#include <algorithm>

#include "formula/method_compiler.hpp"
#include "io/embedded_data.hpp"
#include "multizero/io/text.hpp"
#include "multizero/io/text_file.hpp"

namespace multizero {

MethodFile::MethodFile(std::string text, std::string origin)
    : MethodFile(detail::MethodSource{std::move(text), std::move(origin)}) {}

MethodFile::MethodFile(detail::MethodSource source)
    : source_(std::move(source)),
      method_(std::make_shared<const detail::CompiledMethod>(detail::compile_method(source_))) {}

MethodFile MethodFile::load(const std::filesystem::path& path) {
  return MethodFile(read_text_file(path), path.string());
}

std::vector<MethodFile> MethodFile::catalogue() {
  std::vector<MethodFile> methods;
  for (const auto& [path, content] : detail::data_files()) {
    if (path.starts_with("methods/")) methods.emplace_back(std::string(content), std::string(path));
  }
  return methods;
}

std::optional<MethodFile> MethodFile::from_catalogue(std::string_view name) {
  const std::string wanted = "methods/" + std::string(name) + ".method";
  for (const auto& [path, content] : detail::data_files()) {
    if (path == wanted) return MethodFile(std::string(content), wanted);
  }
  return std::nullopt;
}

MethodFile MethodFile::with_multiplicity(std::string multiplicity) const {
  detail::MethodSource source = source_;
  source.multiplicity = std::move(multiplicity);
  return MethodFile(std::move(source));
}

MethodFile MethodFile::with_parameter(const std::string& name, std::string value) const {
  if (std::ranges::count(parameters(), name) == 0) {
    throw InputError(method_->name + " has no parameter '" + detail::excerpt(name) + "'" +
                     (parameters().empty() ? "" : ", only " + detail::joined(parameters())));
  }
  detail::MethodSource source = source_;
  source.parameters[name] = std::move(value);
  return MethodFile(std::move(source));
}

bool MethodFile::takes_roots() const {
  using detail::Op;
  const detail::Tape& tape = method_->program.tape;
  return std::ranges::any_of(tape.reachable(method_->program.outputs), [&](detail::NodeId id) {
    const Op op = tape[id].op;
    return (op == Op::power || op == Op::real_root || op == Op::sqrt || op == Op::cbrt) &&
           tape[tape[id].a].varies;
  });
}

MethodInfo MethodFile::info() const {
  return {method_->name,  0, method_->order, method_->cost, method_->needs_multiplicity,
          method_->source};
}

}  // namespace multizero
