// Works out the answers, each as a constant of its own. It needs a raised budget.
#pragma once

#include "answers.hpp"

namespace calls {

template <class T, std::size_t N>
constexpr answered<T, N> work_out(unsigned kind) {
  answered<T, N> result{make_inputs<T, N>(kind), {}};
  every_call(result.given, result.expected);
  return result;
}

template <class T, std::size_t N, unsigned Kind>
constexpr answered<T, N> constant = work_out<T, N>(Kind);

template <class T, std::size_t N>
const answered<T, N>& answer(unsigned kind) {
  return *[]<unsigned... Kind>(std::integer_sequence<unsigned, Kind...>) {
    return std::array{&constant<T, N, Kind>...};
  }(std::make_integer_sequence<unsigned, kinds>{})[kind];
}

}  // namespace calls
