#include <memory>

#include "multizero/solve/constant_value.hpp"
#include "parts.hpp"

// Numbers cross as a mantissa in hexadecimal and a binary exponent, for each of the two parts.
namespace multizero::python {

namespace {

using Binary = std::pair<std::string, long>;
using Parts = std::pair<Binary, Binary>;

Binary binary_of(mpfr_srcptr x) {
  if (mpfr_zero_p(x) != 0) return {"0", 0};
  mpfr_exp_t exponent = 0;
  const std::unique_ptr<char, decltype(&mpfr_free_str)> text(
      mpfr_get_str(nullptr, &exponent, 16, 0, x, MPFR_RNDN), mpfr_free_str);
  const std::string mantissa = text.get();
  return {mantissa, 4 * (exponent - std::ssize(mantissa) + (mantissa[0] == '-' ? 1 : 0))};
}

Parts parts_of(mpc_srcptr z) { return {binary_of(mpc_realref(z)), binary_of(mpc_imagref(z))}; }

/// Without parts, it stays NaN.
void store(mpc_ptr z, const std::optional<Parts>& parts) {
  if (!parts) return;
  for (const auto& [place, part] :
       {std::pair{mpc_realref(z), parts->first}, {mpc_imagref(z), parts->second}}) {
    mpfr_set_str(place, part.first.c_str(), 16, MPFR_RNDN);
    mpfr_mul_2si(place, place, part.second, MPFR_RNDN);
  }
}

Parts value_of(const py::kwargs& arguments) {
  const Options options(arguments);
  const Constant constant(options.required<std::string>("text"), "number", options.parameters());
  __mpc_struct number{};
  mpc_init2(&number, options.required<long>("bits"));
  const std::unique_ptr<__mpc_struct, decltype(&mpc_clear)> value(&number, mpc_clear);
  {
    const Unlocked unlocked;
    detail::round_constant(constant, value.get());
  }
  return parts_of(value.get());
}

}  // namespace

BlackBox black_box_of(const Options& options) {
  const py::handle box = options.object("black_box");
  const auto evaluate = [box](mpc_srcptr x, long bits, mpc_ptr value, mpc_ptr slope) {
    const Locked lock;
    const auto at_x = [&](const char* method) {
      return call_python(box.attr(method), py::make_tuple(parts_of(x), bits))
          .cast<std::optional<Parts>>();
    };
    try {
      store(value, at_x("value"));
      if (slope != nullptr) store(slope, at_x("slope"));
    } catch (const PythonError& raised) {
      const py::error_already_set& error = raised.error();
      if (call_python(box.attr("means_no_value"), py::make_tuple(error.value(), error.trace()))
              .cast<bool>())
        throw detail::NoValue{std::current_exception()};
      throw;
    }
  };
  return {evaluate, box.attr("is_complex").cast<bool>(), box.attr("has_slope").cast<bool>()};
}

void add_numbers(py::module_& module) {
  module.def("binary_text", [](const std::string& mantissa, long exponent) {
    return detail::binary_text(mantissa, exponent);
  });
  module.def("read_constant", [](const std::string& text) {
    const Constant constant(text);
    return std::pair{constant.to_string(), constant.is_complex()};
  });
  module.def("value_of", value_of);
}

}  // namespace multizero::python
