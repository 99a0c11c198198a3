// Each kind of call, against its compile-time answer. It prints what differs, and then a digest of the
// answers, which is the same on every target.
#include <permeig/batch.hpp>

#include "../calls/check.hpp"
#include "../calls/work_out.hpp"

#include <cstdio>

namespace pe = permeig;

namespace {

std::uint32_t digest = 0;

template <class Real>
void record(const Real* numbers, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k)
    for (const auto byte : std::bit_cast<std::array<unsigned char, sizeof(Real)>>(numbers[k]))
      digest = (digest ^ byte) * 16777619U;
}

template <class T, std::size_t N>
void check() {
  calls::check<T, N>(ROUNDING_DIFFERS, [](const char* text) { std::fputs(text, stdout); });
  for (unsigned kind = 0; kind < calls::kinds; ++kind) {
    const auto& [given, expected] = calls::answer<T, N>(kind);
    record(expected.numbers, expected.count);

    pe::eigh_result<T, N> batched{};
    const auto single = pe::eigh(given.hermitian);
    if (pe::eigh_batch(std::span(&given.hermitian, 1), std::span(&batched, 1)) != pe::status::ok ||
        batched.status != single.status ||
        (single.status == pe::status::ok && !(pe::residual(given.hermitian, batched) < 4e-6F)))
      std::printf("eigh_batch is wrong: N = %d, %s\n", int{N}, calls::kind_names[kind]);
  }
}

}  // namespace

int main() {
  check<float, 4>();
  check<std::complex<double>, 3>();
  const volatile long double two = 2;
  if (!pe::is_close(pe::eigh(pe::matrix<long double, 2>{{two, 1}, {1, two}}).values, {1, 3}, 1e-15L))
    std::puts("long double is wrong");
  std::printf("%08lx\n", static_cast<unsigned long>(digest));
}
