#pragma once

#include "multizero/analysis/method.hpp"
#include "multizero/formula/formula.hpp"

namespace multizero::detail {

/// The stepper for one alternative of Method::Choice.
template <Scalar T, class Alternative>
auto make_stepper(const Alternative& method) {
  if constexpr (std::same_as<Alternative, modified_newton<std::string>>) {
    return modified_newton<T>{Constant(method.multiplicity, "multiplicity").template value<T>()}
        .template stepper<T>();
  } else {
    return method.template stepper<T>();
  }
}

}  // namespace multizero::detail
