#include "solve/solution.hpp"

#include <algorithm>

#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

std::vector<Claim> list_of(const Claims& claims, bool is_counted) {
  std::vector<Claim> list;
  list.reserve(4);
  if (is_counted) list.push_back(Claim::count);
  if (claims.one_root) list.push_back(Claim::one_root);
  if (claims.real) list.push_back(Claim::real);
  if (claims.zero) list.push_back(Claim::zero);
  return list;
}

/// A sentence on what the printed components suggest and is not proved, or nothing.
std::string unproved(const Claims& claims, bool is_counted, std::span<const DecimalComplex> x) {
  const auto is_real = [](const DecimalComplex& z) { return z.imag == "0"; };
  const auto is_zero = [&](const DecimalComplex& z) { return is_real(z) && z.real == "0"; };
  const bool may_be_several = is_counted && !claims.one_root;
  std::vector<std::string> doubts;
  if (!claims.one_root)
    doubts.emplace_back(is_counted ? "that they coincide" : "that no other root shares its digits");
  if (!claims.real && std::ranges::all_of(x, is_real))
    doubts.emplace_back(may_be_several ? "that one of them is real" : "that it is real");
  if (!claims.zero && std::ranges::any_of(x, is_zero))
    doubts.emplace_back("that the printed 0 is exact");
  return doubts.empty() ? "" : " It is not proved " + joined(doubts, ", or ") + ".";
}

std::string message_for(const Certificate& certificate, int digits) {
  const RootFacts& facts = certificate.facts();
  std::string message;
  message.reserve(160);
  message += "Proved: exactly ";
  message += std::to_string(static_cast<long>(facts.multiplicity));
  message += facts.multiplicity == 1 ? " zero of f lies within "
                                     : " zeros of f, counted with multiplicity, lie within ";
  message += certificate.radius();
  if (!facts.discs.centre.is_zero()) {
    message += " of the printed root, which is right to one unit of its last digit.";
  } else {
    message += facts.claims.zero ? " of 0, and f(0) is exactly 0."
                                 : " of 0, and f(0) cannot be told from 0.";
  }
  message += unproved(facts.claims, true, {&facts.text, 1});
  if (certificate.is_cluster() && !facts.claims.one_root)
    message += " They seem to be a cluster: more digits may tell them apart.";
  if (facts.digits > digits) {
    message += " It has " + std::to_string(facts.digits) +
               " digits because fewer do not set it apart from a nearby zero or singularity.";
  }
  return message;
}

std::string_view reason_for(CrossChecked::Existence existence) {
  switch (existence) {
    case CrossChecked::Existence::zero_of_factor: return "a factor of f vanishes there";
    case CrossChecked::Existence::exact_value: return "f is exactly 0 there";
    default: return "f is continuous and changes sign there";
  }
}

std::string message_for(const CrossChecked& root, int /*digits*/) {
  if (root.existence() == CrossChecked::Existence::sampled) {
    return "Not certified: f is a black box, of which only values can be had, and no bounds. The "
           "root is cross-checked to one unit of its last digit: |f| falls towards it like the "
           "power that is given as its multiplicity, at several scales and precisions. Constants "
           "in f count with the digits that they have.";
  }
  // The zeros of a factor that are not proved to be real may be a pair at which f has no root.
  const bool is_shown = root.facts().claims.real || root.facts().text.imag != "0";
  return "Not certified: the root lies on a branch point, a cut or a kink, where f is not analytic "
         "and no zero count exists. It " +
         std::string(is_shown ? "is" : "seems to be") +
         " a root, right to one unit of its last digit, as " +
         std::string(reason_for(root.existence())) +
         ". The multiplicity is the power like which |f| falls" +
         (root.is_measured() ? ", measured at two distant scales." : ".") +
         unproved(root.facts().claims, false, {&root.facts().text, 1});
}

std::string message_for(const SystemCertificate& certificate, int digits) {
  const SystemRootFacts& facts = certificate.facts();
  std::string message =
      "Proved: exactly " + std::to_string(facts.multiplicity) +
      (facts.multiplicity == 1 ? " solution lies" : " solutions, counted with multiplicity, lie") +
      " within one unit of the last digit of each component.";
  const auto zero = std::ranges::find(facts.x, "0", &DecimalComplex::to_string);
  if (zero != facts.x.end() && !facts.claims.zero) {
    message += " A component printed as 0 cannot be told from 0, and is within " +
               certificate.radii()[static_cast<std::size_t>(zero - facts.x.begin())] + " of it.";
  }
  message += unproved(facts.claims, true, facts.x);
  if (facts.digits > digits) {
    message += " It has " + std::to_string(facts.digits) +
               " digits because fewer could not be proved, as happens near another solution or a "
               "singularity.";
  }
  return message;
}

std::string message_for(const CrossCheckedSystem& root, int /*digits*/) {
  return "Not certified: the Jacobian has corank " + std::to_string(root.facts().corank) +
         " here, and zeros are counted only up to corank 1. The equations cannot be told from 0 "
         "at " +
         std::to_string(root.checked_digits()) +
         " digits, and the multiplicity is the dimension of the dual space, on which two "
         "precisions agree." +
         unproved(root.facts().claims, false, root.facts().x);
}

}  // namespace

SystemSolution make_solution(const SystemRoot& root, int digits) {
  SystemSolution solution = std::visit(
      [&](const auto& proof) {
        const SystemRootFacts& facts = proof.facts();
        return SystemSolution{
            .status = Status::converged,
            .x = facts.x,
            .digits = facts.digits,
            .multiplicity = facts.multiplicity,
            .corank = facts.corank,
            .message = message_for(proof, digits),
            .proved = list_of(facts.claims, std::holds_alternative<SystemCertificate>(root))};
      },
      root);
  if (const auto* certificate = std::get_if<SystemCertificate>(&root)) {
    solution.certified = true;
    solution.radii = certificate->radii();
    solution.radius = certificate->largest_radius();
  }
  return solution;
}

Solution make_solution(const Root& root, int digits) {
  const RootFacts& facts = root.facts();
  const auto* certificate = std::get_if<Certificate>(&root.proof);
  return {.status = Status::converged,
          .root = facts.text.real,
          .root_imag = facts.text.imag,
          .digits = facts.digits,
          .multiplicity = facts.multiplicity,
          .multiplicity_estimate = root.multiplicity_estimate,
          .certified = certificate != nullptr,
          .radius = certificate != nullptr ? certificate->radius() : "",
          .message =
              std::visit([&](const auto& proof) { return message_for(proof, digits); }, root.proof),
          .proved = list_of(facts.claims, certificate != nullptr)};
}

}  // namespace multizero::detail
