#pragma once

#include <cstdint>
#include <deque>
#include <set>

#include "multizero/symbolic/error_equation.hpp"
#include "symbolic/exact.hpp"

namespace multizero::detail::symbolic {

/// In the order in which a product is written.
enum class Role : std::uint8_t {
  constant,  ///< pi, and Euler's number
  multiplicity,
  parameter,
  weight,  ///< A derivative of a free helper
  // From here on, they differ from one f or one run to the next.
  scale,
  root,
  coefficient,
  error,
};

/// A symbol, apart from any ring.
struct Name {
  Expression written;
  Role role = Role::constant;
  std::vector<long> rank{};  ///< Sorts the names of one role.
  /// A value with nothing special about it. It settles signs, and stands for the symbol in a probe.
  Rational typical{};
  bool grows_with_m = false;  ///< Whether that value is multiplied by m

  [[nodiscard]] Rational typical_at(const Rational& m) const {
    return grows_with_m ? typical * m : typical;
  }
};

/// A symbol, or a power or logarithm that is no rational function of the others.
struct Variable {
  enum class Kind : std::uint8_t { symbol, power, logarithm };

  Kind kind = Kind::symbol;
  /// Of a power or logarithm, the role is the last among those that it depends on.
  Name name;
  Exact base{};
  Exact exponent{};
};

/// The variables of a computation, made as it asks for them. While a ring lives, new Exacts in this
/// thread belong to it.
class Ring {
 public:
  /// What has to be known beforehand. A computation that finds it too tight starts again.
  struct Plan {
    std::size_t capacity = 16;
    /// Into how many equal factors a power is cut, by its key.
    std::map<std::string, Rational> cuts{};
    /// The errors are multiples of t^unit, so that their roots are whole powers of t.
    long unit = 1;
  };

  /// Calls `compute` in a new ring, as often as it takes. No Exact may be in the result.
  template <std::invocable Compute>
  static auto with_new(Compute compute) {
    for (Plan plan;;) {
      const Ring ring(plan);
      try {
        return compute();
      } catch (const Restart& restart) {
        if (restart.ring != &ring) throw;
      }
    }
  }

  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring();

  static Ring& innermost();

  [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const { return &context_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] const std::deque<Variable>& variables() const { return variables_; }

  /// Throws an InputError if a symbol of another meaning has this name.
  Exact symbol(const Name& name);
  /// base^(share * exponent), which the two alone identify by `key`.
  Exact power(const std::string& key, const Exact& base, const Exact& exponent,
              const Rational& share);
  Exact logarithm(const std::string& key, const Exact& argument);

  [[nodiscard]] long unit() const { return plan_.unit; }
  /// Returns only if t^exponent is a whole power.
  long whole_power_of_t(const Rational& exponent);

  /// Counts what the series hold, and throws TooLarge past the limit.
  void hold(std::size_t bytes);
  void release(std::size_t bytes) { held_ -= bytes; }

  /// Notes the whole multiplicities at which this vanishes or has no value.
  void rely_on_nonzero(const Exact& x);
  [[nodiscard]] const std::set<long>& doubtful_multiplicities() const { return doubtful_; }

  /// variable^degree = value
  struct Relation {
    std::size_t variable = 0;
    long degree = 0;
    Exact value;
  };

  /// While it lives, no other one gets the relations, so that applying them does not recur.
  class Reducing {
   public:
    explicit Reducing(Ring& ring) : ring_(ring), relations_(std::exchange(ring.relations_, {})) {}
    ~Reducing() { ring_.relations_ = std::move(relations_); }
    Reducing(const Reducing&) = delete;
    Reducing& operator=(const Reducing&) = delete;

    /// The newest comes first, as its value may hold older ones.
    [[nodiscard]] const std::vector<Relation>& relations() const { return relations_; }

   private:
    Ring& ring_;
    std::vector<Relation> relations_;
  };

  /// At which signs are settled. It is large, as the law for a general m is that for large ones.
  Rational typical_multiplicity = 1'000'003;
  std::vector<Exact> assumed_positive;
  /// Whether a free parameter was ever among those.
  bool sign_of_parameter_matters = false;
  /// Whether the root of a power was taken as its base, which may not be the principal root.
  bool assumes_analytic_branch = false;

 private:
  struct Restart {
    const Ring* ring;
  };

  explicit Ring(Plan& plan);
  std::size_t add(const std::string& key, Variable variable);

  Plan& plan_;
  Ring* outer_;
  std::size_t capacity_;
  fmpz_mpoly_ctx_struct context_{};
  std::deque<Variable> variables_;
  std::map<std::string, std::size_t> index_;
  std::vector<Relation> relations_;
  std::set<long> doubtful_;
  std::size_t held_ = 0;
};

/// The variables of x whose role is this one or a later one.
std::vector<std::size_t> variables_from(Role role, const Exact& x);

/// Null unless x is a variable that stands for a power.
const Variable* as_power(const Exact& x);

/// The last role among its variables.
Role role_of(const Exact& x);

}  // namespace multizero::detail::symbolic
