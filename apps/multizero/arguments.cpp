#include <algorithm>
#include <cmath>

#include "command.hpp"
#include "multizero/formula/formula.hpp"
#include "multizero/io/text.hpp"

namespace multizero::cli {

using namespace detail;

namespace {

std::string shell_word(const std::string& word) {
  const auto is_plain = [](char c) {
    return (c >= '+' && c <= ':') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_' ||
           c == '=';
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace

std::string Arguments::command_line_without(const std::vector<std::string>& flags) const {
  std::string line = "multizero";
  for (std::size_t k = 0; k < words_.size(); ++k) {
    const std::string name = words_[k].substr(0, words_[k].find('='));
    if (std::ranges::count(flags, name) == 0) {
      line += ' ' + shell_word(words_[k]);
    } else if (name == words_[k]) {
      ++k;
    }
  }
  return line;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name).back()) : std::nullopt;
}

std::string Arguments::required(const std::string& name) const {
  if (!has(name))
    throw InputError((name == "EXPR" ? "a formula" : name) +
                     " is required; --help shows an example");
  return values_.at(name).back();
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  std::vector<std::string> items;
  for (const std::string& value : all(name)) {
    for (std::string& item : split(value, ',')) {
      if (item.empty()) throw InputError(name + ": '" + excerpt(value) + "' has an empty item");
      items.push_back(std::move(item));
    }
  }
  return items;
}

std::vector<std::string> Arguments::tuple(const std::string& name, const std::string& shape) const {
  const std::string value = required(name);
  std::vector<std::string> items = split(value, ',');
  if (items.size() != split(shape, ',').size()) {
    throw InputError(name + " takes " + shape + ", with points for decimals, not '" +
                     excerpt(value) + "'");
  }
  return items;
}

std::optional<int> Arguments::whole(const std::string& name, long least, long most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  double value = NAN;
  try {
    value = Constant(*given, name).value<double>();
  } catch (const InputError&) {
    value = NAN;  // The message below says more.
  }
  if (value < static_cast<double>(least) || value > static_cast<double>(most) ||
      value != std::floor(value)) {
    throw InputError(name + " takes a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not '" + excerpt(*given) + "'");
  }
  return static_cast<int>(value);
}

std::optional<std::size_t> Arguments::choice(const std::string& name,
                                             const std::vector<std::string>& valid) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const auto found = std::ranges::find(valid, lower_case(*given));
  if (found == valid.end()) {
    throw InputError(name + " takes one of " + joined(valid) + ", not '" + excerpt(*given) + "'" +
                     suggestion(*given, valid));
  }
  return found - valid.begin();
}

void Arguments::refuse_both(const std::string& first, const std::string& second) const {
  if (has(first) && has(second)) {
    throw InputError("give " + (first == "EXPR" ? "a formula" : first) + " or " + second +
                     ", not both");
  }
}

}  // namespace multizero::cli
