#include "multizero/formula/function_list.hpp"

#include "formula/builtins.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

std::vector<FunctionInfo> function_list() {
  using namespace detail;
  std::vector<FunctionInfo> list;
  const auto add = [&](const Spelling& spelling, std::string_view definition) {
    const std::vector<std::string> names = split(spelling.names, ' ');
    list.push_back({names[0] + "(" + std::string(spelling.arguments) + ")",
                    {names.begin() + 1, names.end()},
                    std::string(definition)});
  };
  for (const Descriptor& function : catalogue()) add(function.spelling, "");
  for (const Definition& function : definitions()) add(function.spelling, function.formula);
  for (const NamedConstruct& construct : constructs()) add(construct.spelling, "");
  return list;
}

}  // namespace multizero
