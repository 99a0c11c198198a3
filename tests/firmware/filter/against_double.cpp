// The inertial filter in `float` stays with the same filter in `double`, in units of its own deviations.
#include "inertial.hpp"
#include "readings.hpp"

namespace pe = permeig;

namespace {

template <class T>
pe::vec<double, 12> estimate(const inertial_filter<T>& filter) {
  return pe::vec<double, 12>(vstack(filter.position, filter.velocity, filter.force_bias, filter.rate_bias));
}

template <class T>
bool advance(inertial_filter<T>& filter, const reading& now) {
  filter.predict(pe::vec<T, 3>(now.force), pe::vec<T, 3>(now.rate), pe::matrix<T, states>(now.q));
  return filter.update(pe::vec<T, measured>(now.fix), pe::matrix<T, measured>(now.r));
}

}  // namespace

bool program() {
  static constinit reading now;
  static constinit inertial_filter<float> single;
  static constinit inertial_filter<double> reference;
  next_reading(now);
  single.p = now.q * 100;
  reference.p = pe::matrix<double, states>(single.p);
  for (int k = 0; k < 500; ++k) {
    next_reading(now);
    if (!advance(single, now) || !advance(reference, now)) return false;
  }

  const auto deviation = pe::entrywise([](double x) { return pe::sqrt(x); }, diagonal(reference.p));
  const auto share = [](double error, double unit) { return error / unit; };
  const auto of_estimate = vstack(pe::submatrix<6>(deviation, 0), pe::submatrix<6>(deviation, 9));
  return max_norm(entrywise(share, pe::matrix<double, states>(single.p) - reference.p,
                            outer(deviation, deviation))) < 1e-4 &&
         norm(entrywise(share, estimate(single) - estimate(reference), of_estimate)) < 1e-2;
}
