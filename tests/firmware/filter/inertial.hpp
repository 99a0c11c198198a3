// A 15-state error-state inertial filter, with a fix of position and velocity at every step.
#pragma once

#include <permeig/permeig.hpp>

#include "step.hpp"

template <class T>
struct inertial_filter {
  using three = permeig::vec<T, 3>;
  using rotation = permeig::matrix<T, 3>;
  using covariance = permeig::matrix<T, states>;

  three position, velocity, force_bias, rate_bias;
  rotation attitude = rotation::identity();
  covariance p;

  [[gnu::noinline]] void predict(const three& force, const three& rate, const covariance& q) {
    constexpr T dt = reading::step;
    const three push = attitude * (force - force_bias);
    covariance f = covariance::identity();
    set_submatrix(f, 0, 3, rotation::identity() * dt);
    set_submatrix(f, 3, 6, cross_matrix(push * -dt));
    set_submatrix(f, 3, 9, attitude * -dt);
    set_submatrix(f, 6, 12, attitude * -dt);
    p = congruence(f, p, q);

    position += velocity * dt;
    velocity += (push - three{0, 0, reading::gravity}) * dt;
    attitude += attitude * cross_matrix((rate - rate_bias) * dt);
  }

  [[gnu::noinline]] bool update(const permeig::vec<T, measured>& fix, const permeig::matrix<T, measured>& r) {
    const auto seen = permeig::submatrix<measured, states>(p, 0, 0);  // H P, for H = [I 0].
    const auto gain = cholesky_solve(permeig::submatrix<measured>(p, 0, 0) + r, seen);
    if (gain.status != permeig::status::ok) return false;
    const auto k = transpose(gain.value);
    p -= k * seen;
    p = hermitian_part(p);

    const permeig::vec error = k * (fix - vstack(position, velocity));
    position += permeig::submatrix<3>(error, 0);
    velocity += permeig::submatrix<3>(error, 3);
    attitude += cross_matrix(permeig::submatrix<3>(error, 6)) * attitude;
    force_bias += permeig::submatrix<3>(error, 9);
    rate_bias += permeig::submatrix<3>(error, 12);
    return true;
  }
};
