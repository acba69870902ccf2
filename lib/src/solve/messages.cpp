#include "solve/messages.hpp"

namespace multizero::detail {

std::string failure_message(Status status, const std::string& where) {
  const std::string at = "x = " + where;
  const std::string elsewhere = " Try another start, or search an interval with roots.";
  switch (status) {
    case Status::pole:
      return "No root was found: the iteration is drawn to a pole near " + at + "." + elsewhere;
    case Status::discontinuity:
      return "No root was found: f jumps near " + at + ", and a jump is no root." + elsewhere;
    case Status::flat_tail:
      return "No root was found: |f| keeps falling, but nears no zero of finite multiplicity." +
             elsewhere;
    case Status::diverged:
      return "No root was found: x runs off while |f| levels out above 0." + elsewhere;
    case Status::no_real_root:
      return "No real root was found: |f| has a positive minimum near " + at +
             ". Try a complex start for complex roots, or another real one.";
    case Status::domain_error:
      return "No root was found: f is undefined at or just beyond " + at +
             ". Start inside its domain, or from a complex number for principal branches.";
    case Status::zero_derivative:
      return "No root was found: f' is zero at " + at + ", and f seems to be constant." + elsewhere;
    case Status::overflow:
      return "No root was found: near " + at +
             ", part of f is too large or too small to represent, or cannot be bounded. Start "
             "nearer to the root, or rescale the equation.";
    case Status::identically_zero:
      return "f cannot be told from 0 on a whole stretch around " + at +
             ", so it seems to have no isolated root there. Check the formula.";
    case Status::precision_exhausted:
      return "Nothing could be proved near " + at +
             " within the limits on precision, memory and multiplicity. Ask for fewer digits, or "
             "write f in factored form.";
    case Status::time_limit:
      return "The time limit passed before an answer was proved. Raise it, ask for fewer digits, "
             "or start nearer to the root.";
    default: return "No root was found: the search made no headway near " + at + "." + elsewhere;
  }
}

std::string hole_message(const std::string& where) {
  return "No root was found: f tends to 0 at x = " + where +
         ", but is undefined there. To count that point, write f in a form that has a value at it.";
}

std::string too_small_message(const std::string& where) {
  return "No root was found: around x = " + where +
         ", f is too near 0 to be told from it, as in a tail that levels out. Start elsewhere, or "
         "write f so that it does not cancel, as erfc(x) does for 1 - erf(x).";
}

std::string rough_message(const std::string& where, const std::string& step) {
  return "f ignores the precision, so no digit is claimed: near x = " + where +
         " its values move in steps of about " + step +
         ", however many digits x has. Part of it seems to compute in double or another fixed "
         "precision; compute all of it in the type of x.";
}

std::string constant_message(Status status) {
  switch (status) {
    case Status::identically_zero:
      return "A constant factor of f cannot be told from 0, so f seems to have no isolated root. "
             "Check the formula.";
    case Status::precision_exhausted:
      return "A constant factor of f is 0, or too near 0 to be told from it. Leave it out, or "
             "write it so that it does not cancel.";
    case Status::domain_error:
      return "A constant in the formula has no finite real value. Check for a division by zero; "
             "for a complex constant, use a complex start such as 1+0*i.";
    default:
      return "A constant in the formula is too large or too small to represent. Rescale the "
             "equation.";
  }
}

std::string system_failure_message(Status status, const std::string& where) {
  const std::string none = "No root was found, from the start or from others around it: ";
  switch (status) {
    case Status::not_isolated:
      return "The solution near " + where +
             " is not isolated: the equations vanish on a whole curve or surface through it, real "
             "or complex, so it has no multiplicity. Replace a redundant equation, or fix a "
             "variable.";
    case Status::not_analytic:
      return "The equations seem to vanish near " + where +
             ", but at a kink, a branch point or the edge of their domain, where nothing can be "
             "proved. Substitute to remove it, as x = t^2 does for sqrt(x).";
    case Status::no_real_root:
      return none + "the residual seems to have a positive minimum near " + where +
             ". Try another start, or a complex one for complex roots.";
    case Status::diverged:
      return none + "the variables run off, to " + where + ". Try another start.";
    case Status::domain_error:
      return none + "an equation or its derivative is undefined at or just beyond " + where +
             ". Start inside the domain, or from a complex point for principal branches.";
    case Status::singular_jacobian:
      return none + "the Jacobian is singular at " + where +
             ", and no step lowers the residual. The equations may contradict each other.";
    case Status::overflow:
      return none + "near " + where +
             ", part of an equation is too large or too small to represent. Start nearer to the "
             "root, or rescale the equations.";
    case Status::precision_exhausted:
      return "Nothing could be proved near " + where +
             " within the limits on precision, memory and multiplicity. If there is a solution, it "
             "may not be isolated.";
    case Status::time_limit: return failure_message(status, where);
    default: return none + "the search made no headway near " + where + ". Try another start.";
  }
}

std::string near_miss_message(const std::string& where) {
  return "No real root was found: the equations nearly vanish at " + where +
         ", but not quite, and the solutions there seem to be complex. Start from a complex point "
         "to get them.";
}

std::string remarks_on(const Program& program, bool succeeded) {
  const Tape& tape = program.tape;
  std::string remarks;
  for (const std::string& warning : warnings_on(program)) remarks += ' ' + warning;
  if (!succeeded && tape.uses(Op::integral)) {
    remarks +=
        " An integral is evaluated only where its integrand is bounded and has no kink or jump "
        "that "
        "moves with x; substitute to remove a singular end, or split it at a kink.";
  }
  if (tape.has_rounded_literal()) {
    remarks +=
        " A floating-point constant in f was taken at its exact binary value; for a decimal one, "
        "write decimal(\"0.1\", x).";
  }
  return remarks;
}

}  // namespace multizero::detail
