"""Measures constant evaluation: its time and memory, and the sizes that fit the default budgets."""
import os
import re
import subprocess
import time
import timeit

from project import ROOT, build_directory, in_parallel, publish, run, table

COMPILERS = {"GCC 12": "g++", "Clang 14": "clang++", "Clang 19": "clang++-19"}
RAISED = {"g++": f"-fconstexpr-ops-limit={100 << 25}", "clang++": f"-fconstexpr-steps={100 << 20}", "clang++-19": f"-fconstexpr-steps={100 << 20}"}

# Released programs may rely on these sizes, in `double` and complex `double`, with GCC and with Clang.
PROMISED = {"eigh(a)": [(51, 37), (42, 31)], "eigh(a, method::permuted_qr{})": [(22, 17), (19, 19)],
            "eigh(a, method::jacobi{})": [(34, 23), (24, 18)], "certify(a)": [(41, 29), (29, 20)], "inverse(g)": [(59, 46), (57, 46)], "svd(g)": [(44, 31), (38, 26)],
            "eig(g)": [(34, 25), (30, 24)], "eigvals(g)": [(43, 32), (37, 30)]}
SCALARS = ["double", "std::complex<double>"]

# Calls on a dense plant, with an input for three states, which are measured in `double` alone.
ON_A_PLANT = {"`expm`": "expm(g).status == status::ok",
              "`discretize` at 1 kHz, and `discrete_lqr`, as two constants": "discrete_lqr(sampled<>.a, sampled<>.b, q, r).status == status::ok",
              "The same in one constant": "[] { const auto p = discretize(g, b, 1e-3); return discrete_lqr(p.a, p.b, q, r); }().status == status::ok",
              "`lqr`": "lqr(g, b, q, r).status == status::ok", "`lyapunov`": "lyapunov(stable, q).status == status::ok",
              "`proves_real_parts_below`": "proves_real_parts_below(stable, 0)",
              "`proves_spectral_radius_below`": "proves_spectral_radius_below(stable, 100)",
              "The same with a spread": "proves_spectral_radius_below(stable, 100, 1e-3)"}
FAMILIES = {"Cart-pole": "<3>(cart_pole", "Three masses": "<2>(three_masses", "With an observer and a delay": "<3>(observed_cart_pole",
            "Quadrotor": "<3>(quadrotor"}


def compile_text(cxx: str, text: str, *flags: str) -> tuple[bool, float, int]:
    """Whether it compiles, and the compiler's seconds and megabytes."""
    source = build_directory("bench-constexpr") / f"{cxx}-{abs(hash(text))}.cpp"
    source.write_text(text)
    start = time.perf_counter()
    process = subprocess.Popen([cxx, "-std=c++20", "-Iinclude", "-Itests", "-fsyntax-only", *flags, source], cwd=ROOT, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    source.unlink()
    return status == 0, time.perf_counter() - start, usage.ru_maxrss // 1024


def evaluate(cxx: str, scalar: str, n: int, call: str, *flags: str) -> tuple[bool, float, int]:
    """Whether the call on a dense matrix is a constant, and what that costs."""
    header = "control" if call in ON_A_PLANT else "eig" if re.match("eig(vals)?[(]", call) else "permeig"
    claim = f"static_assert({call}.status != status::not_finite);" if call not in ON_A_PLANT else f"""
constexpr auto q = g.identity(), stable = g - q * 8;
constexpr auto b = submatrix<{n}, {n // 3}>(a, 0, 0);
constexpr auto r = matrix<T, {n // 3}>::identity();
template <int Step = 1> constexpr auto sampled = discretize(g, b, Step * 1e-3);
static_assert({ON_A_PLANT[call]});"""
    return compile_text(cxx, f"""{'#include <complex>' if 'complex' in scalar else ''}
#include <permeig/{header}.hpp>
using namespace permeig;
using T = {scalar};
constexpr auto g = matrix<T, {n}>([state = 1U](auto, auto) mutable {{
  const auto next = [&] {{ return (state = state * 1664525U + 1013904223U) / 0x1p31 - 1; }};
  return {'T{next(), next()}' if 'complex' in scalar else 'next()'};
}});
constexpr auto a = mirror(g, triangle::upper);
{claim}
""", *flags)


def prove_family(cxx: str, name: str | None) -> tuple[bool, float, int]:
    claim = f"constexpr auto f = within{FAMILIES[name]}, 0.2); static_assert(pe::proof<f, pe::inside_circle{{1}}>.proven);" if name else ""
    return compile_text(cxx, f'#include "proof/families.hpp"\nusing namespace families;\n{claim}\n', *[RAISED[cxx]] * (name == "Quadrotor"))


def largest_order(cxx: str, scalar: str, call: str) -> int:
    fits, too_large = 4, 68 if call not in ON_A_PLANT else 52  # No call listed comes near either end.
    while too_large - fits > 1:
        n = (fits + too_large) // 2
        fits, too_large = (n, too_large) if evaluate(cxx, scalar, n, call)[0] else (fits, n)
    return fits


def broken_promises() -> list[tuple]:
    cases = [(cxx, scalar, n, call) for call, row in PROMISED.items() for cxx, sizes in zip(("g++", "clang++"), row) for scalar, n in zip(SCALARS, sizes)]
    families = [(cxx, "Three masses") for cxx in ("g++", "clang++")]
    fit = in_parallel(lambda case: (prove_family if case in families else evaluate)(*case)[0], families + cases)
    return [case for case, fits in zip(families + cases, fit) if not fits]


def seconds_for_one_call(cxx: str) -> float:
    source = "#include <permeig/permeig.hpp>\nauto f(const permeig::matrix<double, 4>& a) { return permeig::eigh(a); }"
    return min(timeit.repeat(lambda: run(cxx, "-std=c++20", "-O2", "-Iinclude", "-c", "-xc++", "-", "-o", os.devnull, input=source), number=1))


def report() -> None:
    publish("performance.md", "one-call", table([*COMPILERS], [[f"{seconds_for_one_call(cxx):.2f} s" for cxx in COMPILERS.values()]]))

    def cost(cxx: str, n: int) -> str:
        constant, seconds, megabytes = evaluate(cxx, "double", n, "eigh(a)", RAISED[cxx])
        return f"{seconds:.2f} s, {megabytes:,} MB" if constant else "fails"

    publish("performance.md", "compile", table(["N", *COMPILERS], [[n, *(cost(cxx, n) for cxx in COMPILERS.values())] for n in (2, 4, 8, 16, 32, 64, 128)]))
    calls = ["eigh(a)", "eigh(a, method::permuted_qr{})", "eigh(a, method::jacobi{})", "certify(a)", "inverse(g)", "svd(g)", "eig(g)", "eigvals(g)"]
    publish("compile-time.md", "sizes", table(
        ["Call", *COMPILERS],
        [[f"`{call}`", *(" / ".join(map(str, in_parallel(lambda scalar: largest_order(cxx, scalar, call), SCALARS)))
                         for cxx in COMPILERS.values())] for call in calls]))
    publish("compile-time.md", "control-sizes", table(
        ["Call", *COMPILERS], [[call, *in_parallel(lambda cxx: largest_order(cxx, "double", call), COMPILERS.values())] for call in ON_A_PLANT]))

    def added(cxx: str, name: str) -> str:
        proven, seconds, megabytes = prove_family(cxx, name)
        return f"{seconds - alone[cxx][1]:.0f} s, {megabytes - alone[cxx][2]:,} MB" if proven else "fails"

    alone = {cxx: prove_family(cxx, None) for cxx in COMPILERS.values()}
    publish("stability.md", "proof-costs", table(["Family", *COMPILERS], [[name, *(added(cxx, name) for cxx in COMPILERS.values())] for name in FAMILIES]))
