// Solves on the target, and compares every bit with what the compiler found.
#include "../flags/sample.hpp"
#include "board.hpp"

namespace pe = permeig;

namespace {

template <auto Solve, class T, std::size_t N, std::uint32_t Seed>
bool agrees_on() {
  static constexpr auto input = sample<T, N>(Seed);
  static constexpr auto expected = Solve(input);
  static_assert(expected.status == pe::status::ok);
  return same_bits(Solve(opaque(input)), expected);
}

template <auto Solve, class T, std::size_t N>
bool agrees() {
  const bool same = agrees_on<Solve, T, N, 3>() && agrees_on<Solve, T, N, 4>() && agrees_on<Solve, T, N, 5>();
  if (!same) board::print(__PRETTY_FUNCTION__);
  return same;
}

template <auto... Method>
constexpr auto solve = [](const auto& a) { return pe::eigh(a, Method...); };

constexpr auto warm = [](const auto& a) {
  return pe::eigh(a, pe::method::warm_start{pe::eigh(a + a * a / 1000).vectors, true});
};
constexpr auto certify = [](const auto& a) { return pe::certify(a); };
constexpr auto root = [](const auto& a) { return pe::square_root(a * a); };

template <class T>
bool all_agree() {
  return agrees<solve<>, T, 2>() && agrees<solve<>, T, 3>() && agrees<solve<>, T, 4>() &&
         agrees<solve<>, T, 8>() && agrees<solve<pe::method::permuted_qr{}>, T, 4>() &&
         agrees<solve<pe::method::jacobi{}>, T, 4>() &&
         agrees<solve<pe::method::fixed_sweeps<6>{}>, T, 4>() && agrees<warm, T, 4>() &&
         agrees<certify, T, 4>() && agrees<root, T, 4>();
}

}  // namespace

bool program() { return all_agree<REAL>() && all_agree<std::complex<REAL>>(); }
