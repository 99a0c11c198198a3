// With -ffp-contract=off, the compiler and the processor must agree on every bit. The program also prints a
// digest of many run-time results, which must be the same for every compiler and optimisation level.
#include "sample.hpp"

#include <cstdio>

namespace pe = permeig;

namespace {

struct tally {
  std::uint64_t digest = 14695981039346656037U;
  int failures = 0;

  template <class Result>
  void record(const Result& result) {
    for (const auto byte : bytes_of(result)) digest = (digest ^ byte) * 1099511628211U;
  }

  template <class T, std::size_t N, auto... Method>
  void check() {
    static constexpr std::array inputs{sample<T, N>(3), sample<T, N>(4), sample<T, N>(5)};
    static constexpr auto first = pe::eigh(inputs[0], Method...);
    static constexpr auto second = pe::eigh(inputs[1], Method...);
    static constexpr auto third = pe::eigh(inputs[2], Method...);
    for (std::size_t k = 0; const auto& expected : {first, second, third}) {
      const auto a = opaque(inputs[k++]);
      if (same_bits(pe::eigh(a, Method...), expected) &&
          same_bits(pe::eigvalsh(a, Method...).values, expected.values))
        continue;
      std::printf("different bits: %s\n", __PRETTY_FUNCTION__);
      ++failures;
    }
    for (std::uint32_t seed = 0; seed < 300; ++seed) record(pe::eigh(opaque(sample<T, N>(seed)), Method...));
  }

  template <class T>
  void check_scalar() {
    check<T, 2>();
    check<T, 3>();
    check<T, 4>();
    check<T, 11>();
    check<T, 3, pe::method::permuted_qr{}>();
    check<T, 5, pe::method::permuted_qr{}>();
    check<T, 5, pe::method::jacobi{}>();
    check<T, 4, pe::method::fixed_sweeps<5>{}>();
  }
};

}  // namespace

int main() {
  tally all;
  all.check_scalar<float>();
  all.check_scalar<double>();
  all.check<double, 19>();  // With SSE2, a row is more than one panel of registers.
  all.check<float, 9, pe::method::bisection{}>();
  all.check<std::complex<double>, 5, pe::method::bisection{}>();
  all.check_scalar<std::complex<float>>();
  all.check_scalar<std::complex<double>>();
  std::printf("%016llx\n", static_cast<unsigned long long>(all.digest));
  return all.failures;
}
