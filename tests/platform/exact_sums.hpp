// A Lyapunov equation that is wrong in its second digit if a compiler reorders the sums of the residual.
#pragma once

#include <permeig/eig.hpp>

/// The variance of a fourth-order filter is from the linear system in 100 digits. The second Q needs
/// unbounded numbers.
inline bool keeps_exact_sums() {
  const permeig::matrix<float, 4> a{
      {3.607896089553833F, -4.979470729827881F, 3.1107637882232666F, -0.7415201663970947F},
      {1, 0, 0, 0},
      {0, 1, 0, 0},
      {0, 0, 1, 0}};
  for (const volatile float noise : {1.0F, 0x1p70F}) {
    permeig::matrix<float, 4> q;
    q(0, 0) = noise;
    const auto p = permeig::discrete_lyapunov(a, q);
    if (p.status != permeig::status::ok || std::abs(p.value(0, 0) / noise - 23453.176F) > 0.02F) return false;
  }
  return true;
}
