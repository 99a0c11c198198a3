// The same filters in Eigen: with its plain products or, with LAZY, with `lazyProduct`.
#include "../eigen.hpp"
#include "step.hpp"

namespace {

template <int R, int C = R>
using dense = Eigen::Matrix<float, R, C, C == 1 ? Eigen::ColMajor : Eigen::RowMajor>;

template <std::size_t R, std::size_t C>
auto view(const permeig::matrix<float, R, C>& a) {
  return Eigen::Map<const dense<R, C>>(a.data());
}

template <std::size_t N>
auto view(const std::array<float, N>& x) {
  return Eigen::Map<const dense<N, 1>>(x.data());
}

auto times(const auto& a, const auto& b) {
#if defined(LAZY)
  return a.lazyProduct(b);
#else
  return a * b;
#endif
}

dense<states> p;

void predict_covariance(const auto& f, const reading& now) {
  const dense<states> half = times(f, p);
  p.noalias() = times(half, f.transpose());
  p += view(now.q);
}

/// Sets the gain's transpose, and updates P.
bool correct(const dense<measured>& s, const dense<measured, states>& seen, dense<measured, states>& gain) {
  const Eigen::LLT<dense<measured>> factor(s);
  if (factor.info() != Eigen::Success) return false;
  gain = factor.solve(seen);
  p.noalias() -= times(gain.transpose(), seen);
  p = ((p + p.transpose()) / 2).eval();
  return true;
}

}  // namespace

float variance(std::size_t state) { return p.diagonal()[static_cast<int>(state)]; }

#if defined(INERTIAL)

namespace {

using three = dense<3, 1>;
three position, velocity, force_bias, rate_bias;
dense<3> attitude;

dense<3> cross_matrix(const three& x) {
  return dense<3>{{0, -x[2], x[1]}, {x[2], 0, -x[0]}, {-x[1], x[0], 0}};
}

[[gnu::noinline]] void predict(const reading& now) {
  constexpr float dt = reading::step;
  const three push = attitude * (view(now.force) - force_bias);
  dense<states> f = dense<states>::Identity();
  f.block<3, 3>(0, 3) = dense<3>::Identity() * dt;
  f.block<3, 3>(3, 6) = cross_matrix(push * -dt);
  f.block<3, 3>(3, 9) = attitude * -dt;
  f.block<3, 3>(6, 12) = attitude * -dt;
  predict_covariance(f, now);

  position += velocity * dt;
  velocity += (push - three{0, 0, reading::gravity}) * dt;
  attitude += attitude * cross_matrix((view(now.rate) - rate_bias) * dt);
}

[[gnu::noinline]] bool update(const reading& now) {
  dense<measured, states> gain;
  if (!correct(p.topLeftCorner<measured, measured>() + view(now.r), p.topRows<measured>(), gain))
    return false;
  dense<measured, 1> surprise = view(now.fix);
  surprise.head<3>() -= position;
  surprise.tail<3>() -= velocity;
  const dense<states, 1> error = times(gain.transpose(), surprise);
  position += error.segment<3>(0);
  velocity += error.segment<3>(3);
  attitude += cross_matrix(error.segment<3>(6)) * attitude;
  force_bias += error.segment<3>(9);
  rate_bias += error.segment<3>(12);
  return true;
}

}  // namespace

void start(const reading& first) {
  p = view(first.q) * 100;
  attitude.setIdentity();
}

bool step(const reading& now) {
  predict(now);
  return update(now);
}

#else

namespace {
dense<states, 1> x;
}  // namespace

void start(const reading& first) { p = view(first.q) * 100; }

bool step(const reading& now) {
  x = times(view(now.f), x).eval();
  predict_covariance(view(now.f), now);
  const dense<measured, states> seen = times(view(now.h), p);
  dense<measured, states> gain;
  if (!correct(times(seen, view(now.h).transpose()) + view(now.r), seen, gain)) return false;
  const dense<measured, 1> surprise = view(now.z) - times(view(now.h), x);
  x.noalias() += times(gain.transpose(), surprise);
  return true;
}

#endif
