// The experiment of Krishnamoorthy's "Symmetric QR Algorithm with Permutations", at full size.
// Writes symmetric.csv and definite.csv: the mean E_k² of each scheme, and last the share of matrices
// with E_50 > 1e-6.
#include <permeig/permeig.hpp>

#include <fstream>
#include <iostream>
#include <random>
#include <string>

namespace pe = permeig;

namespace {

constexpr std::size_t steps = 50;

struct tally {
  std::array<double, steps + 1> squared_errors{};
  double unconverged = 0;

  void add(const pe::convergence_result<double, 4, steps>& run) {
    for (std::size_t k = 0; k <= steps; ++k) squared_errors[k] += run.errors[k] * run.errors[k];
    unconverged += run.errors[steps] > 1e-6 ? 1 : 0;
  }
};

bool experiment(const std::string& name, int count, bool definite) {
  std::mt19937_64 engine(1);
  std::normal_distribution<double> normal;
  std::array<tally, 6> tallies;
  for (int trial = 1; trial <= count; ++trial) {
    const pe::matrix<double, 4> g([&](std::size_t, std::size_t) { return normal(engine); });
    const auto a = definite ? g * transpose(g) : (g + transpose(g)) / 2;
    tallies[0].add(pe::convergence<steps>(a, pe::baseline::qr));
    tallies[1].add(pe::convergence<steps>(a, pe::baseline::qrh));
    tallies[2].add(pe::convergence<steps>(a, pe::baseline::qrs));
    tallies[3].add(pe::convergence<steps>(a, pe::ordering::diagonal));
    tallies[4].add(pe::convergence<steps>(a, pe::ordering::column));
    tallies[5].add(pe::convergence<steps>(a, pe::ordering::best_instantaneous));
    if (trial % 2500 == 0)
      std::cerr << '\r' << name << ": " << trial << " of " << count << (trial == count ? "\n" : "");
  }

  std::ofstream csv(name + ".csv");
  csv << "step,QR,QRH,QRS,DO,CO,BIC";
  for (std::size_t k = 0; k <= steps; ++k) {
    csv << '\n' << k;
    for (const tally& scheme : tallies) csv << ',' << scheme.squared_errors[k] / count;
  }
  csv << "\n# unconverged";
  for (const tally& scheme : tallies) csv << ',' << scheme.unconverged / count;
  csv << '\n';
  return csv.flush().good();
}

}  // namespace

int main() { return experiment("symmetric", 10'000, false) && experiment("definite", 25'000, true) ? 0 : 1; }
