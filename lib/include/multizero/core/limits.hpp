#pragma once

#include <cstddef>

/// The sizes past which input is refused. docs/limits.md lists them for users.
namespace multizero::limits {

inline constexpr int digits = 1'000'000;
inline constexpr std::size_t formula_bytes = 10'000'000;
inline constexpr int nesting = 1000;
inline constexpr long decimal_exponent = 1'000'000;
inline constexpr long integer_power = 1'000'000'000;
inline constexpr std::size_t tape_nodes = 4'000'000;
inline constexpr long sum_terms = 100'000;
inline constexpr long product_factors = 5000;
inline constexpr std::size_t expanded_tokens = 10'000'000;
inline constexpr int nested_integrals = 3;
inline constexpr long integral_bits = 20'000;
inline constexpr std::size_t derivative_order = 200;
inline constexpr std::size_t partial_derivatives = 1000;
inline constexpr std::size_t method_derivative_order = 30;
inline constexpr std::size_t method_operations = 2000;
inline constexpr int method_memory = 20;
inline constexpr std::size_t remembered_names = 20;
inline constexpr std::size_t difference_points = 30;
inline constexpr std::size_t free_names = 40;
inline constexpr int derived_order = 64;
inline constexpr int derived_terms = 20;
inline constexpr int derived_multiplicity = 1000;
inline constexpr std::size_t derivation_bytes = 1'000'000'000;
inline constexpr int multiplied_out_multiplicity = 1000;
inline constexpr std::size_t iterations = 100'000;
inline constexpr std::size_t history_digits = 50'000'000;
inline constexpr int basin_iterations = 10'000;
inline constexpr std::size_t plotted_problems = 40;
inline constexpr int picture_side = 5000;
inline constexpr std::size_t picture_pixels = 50'000'000;
inline constexpr int polynomial_degree = 10'000;
inline constexpr std::size_t roots = 10'000;
inline constexpr std::size_t equations = 500;
inline constexpr double dual_monomials = 30'000;
inline constexpr unsigned threads = 256;
inline constexpr std::size_t file_bytes = 64'000'000;

}  // namespace multizero::limits
