"""Runs the benchmark in several builds, and turns the times into the tables and the plot."""
import json
import os
import re
from pathlib import Path

from project import ROOT, build_directory, plot, publish, run, table

REAL = ["float", "double"]
COMPLEX = ["complex_float", "complex_double"]
SCALAR_NAMES = ["`float`", "`double`", "complex `float`", "complex `double`"]
SMALL = [*range(2, 10), 12, 16]
LARGE = [32, 64]
FEW = [3, 4, 8, 16]
ELSEWHERE = [3, 8]
STRUCTURED = [4, 6, 12]
AVX2 = "-O3 -march=haswell"


def grid(scalars: list[str], sizes: list[int]) -> list[str]:
    return [f"{scalar}-{n}" for scalar in scalars for n in sizes]


def configure(name: str, cxx: str, flags: str, cases: list[str], sources: str = "peers single batch methods") -> Path:
    directory = build_directory(f"bench-{name}")
    run("cmake", "-G", "Ninja", "-B", directory, "-DPERMEIG_TESTS=OFF", "-DPERMEIG_BENCHMARKS=ON", f"-DCMAKE_CXX_COMPILER={cxx}",
        f"-DCMAKE_CXX_FLAGS={flags} -DNDEBUG -Wno-uninitialized" + (" -Wno-maybe-uninitialized" if cxx == "g++" else ""),
        f"-DPERMEIG_BENCH_CASES={';'.join(cases)}", f"-DPERMEIG_BENCH_SOURCES={';'.join(f'{source}.cpp' for source in sources.split())}")
    return directory


def build(directory: Path, target: str) -> Path:
    print(f"building {target} in {directory.relative_to(ROOT)}", flush=True)
    run("cmake", "--build", directory, "--target", target, "--parallel", os.cpu_count())
    return directory / "tests/bench" / target


class Times:
    """Nanoseconds per matrix from one run on one core: the best of several interleaved repetitions."""

    def __init__(self, program: Path, repetitions: int = 7):
        print(f"running {program.relative_to(ROOT)}", flush=True)
        # OpenBLAS picks its own kernels, on one thread.
        environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}
        report = json.loads(run("taskset", "-c", min(os.sched_getaffinity(0)), program, "--benchmark_format=json", "--benchmark_min_time=0.01",
                                f"--benchmark_repetitions={repetitions}", "--benchmark_enable_random_interleaving",
                                env=environment | {"OPENBLAS_NUM_THREADS": "1"}))
        self.context = report["context"]
        self.best = {}
        for entry in report["benchmarks"]:
            if entry["run_type"] == "iteration":
                self.best[entry["name"]] = min(self.best.get(entry["name"], float("inf")), 1e9 / entry["items_per_second"])

    def __call__(self, scalar: str, n: int, solver: str = "permeig", work: str = "eigh") -> float | None:
        return self.best.get(f"{work}/{scalar}/{n}/{solver}")

    def ratio(self, scalar: str, n: int, solver: str = "permeig", work: str = "eigh", peer: str = "eigen") -> str:
        ours = self(scalar, n, solver, work)
        return f"{self(scalar, n, peer, work) / ours:.{1 if self(scalar, n, peer, work) > 10 * ours else 2}f}×" if ours else "–"

    def both(self, scalar: str, n: int, solver: str = "permeig", work: str = "eigh", peer: str = "eigen") -> str:
        ours = self(scalar, n, solver, work)
        return f"{self.ratio(scalar, n, solver, work, peer)} ({nanoseconds(ours)})" if ours else "–"

    def lapack(self, scalar: str, n: int) -> float:
        return min(self(scalar, n, "lapack_syev"), self(scalar, n, "lapack_syevd"))


def nanoseconds(time: float) -> str:
    return f"{time:,.{1 if time < 100 else 0}f}"


def hardware_limits(t: Times) -> list[list]:
    """Counts the roots and divisions on a solve's critical path, and all those of a batch."""
    rows = []
    for scalar in REAL:
        lanes = float(t.context[f"lanes/{scalar}"])
        for n, solver, kind, roots, divisions in [(3, "permeig", "latency", 4, 2), (4, "permeig", "latency", 6, 4),
                                                  (8, "bisection", "latency", 7, 9 if scalar == "float" else 10),
                                                  (3, "batch", "throughput", 4, 8), (4, "batch", "throughput", 8, 13)]:
            limit = (roots * t(scalar, 1, "root", kind) + divisions * t(scalar, 1, "division", kind)) / (lanes if solver == "batch" else 1)
            ours = t(scalar, n, solver)
            rows.append([f"`{scalar}`", n, {"permeig": "single", "bisection": "`bisection`"}.get(solver, solver), f"{roots:.0f} + {divisions:.0f}",
                         nanoseconds(limit), nanoseconds(ours), f"{ours / limit:.1f}×"])
    return rows


def draw(t: Times) -> None:
    directory = build_directory("bench-avx2")
    lines = ["N,eigh float,eigh double,bisection float,bisection double,batch float,batch double,permeig,Eigen,LAPACK"]
    for n in SMALL + LARGE:
        ratios = [t(s, n, solver) and t(s, n, "eigen") / t(s, n, solver) for solver in ("permeig", "bisection", "batch") for s in REAL]
        lines.append(",".join(str(x or "NaN") for x in [n, *ratios, t("double", n), t("double", n, "eigen"), t.lapack("double", n)]))
    (directory / "speed.csv").write_text("\n".join(lines) + "\n")
    plot(ROOT / "tests/bench/speed.gnuplot", directory / "speed.png")


def report() -> None:
    main = build(configure("avx2", "g++", AVX2, grid(REAL, SMALL + LARGE) + grid(COMPLEX, FEW)), "bench")
    programs = {f"{name} `{flags}`": build(configure(folder, cxx, flags, grid(REAL, ELSEWHERE), "peers single batch"), "bench")
                for name, folder, cxx, flags in [("GCC", "plain", "g++", "-O2"), ("GCC", "native", "g++", "-O3 -march=native"), ("Clang", "clang", "clang++-19", AVX2)]}
    t, others = Times(main), [(name, Times(program)) for name, program in programs.items()]

    def show(name: str, header: list, rows: list[list], page: str = "performance.md") -> None:
        publish(page, name, table(header, rows))

    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[1]
    publish("performance.md", "machine",
            f"{processor}, {t.context['lanes/float']} `float` lanes; GCC {run('g++', '-dumpfullversion').strip()}, "
            f"Clang {run('clang++-19', '-dumpversion').strip()}, Eigen {run('pkg-config', '--modversion', 'eigen3').strip()}, "
            f"OpenBLAS {run('pkg-config', '--modversion', 'openblas').strip()}.")
    show("single", ["N", *SCALAR_NAMES, "`eigvalsh`, the same four"],
         [[n, *(t.both(s, n) for s in REAL + COMPLEX), ", ".join(t.ratio(s, n, work="eigvalsh") for s in REAL + COMPLEX)] for n in SMALL])
    show("bisection", ["N", *SCALAR_NAMES, "`eigvalsh`, the same four"],
         [[n, *(t.both(s, n, "bisection") for s in REAL + COMPLEX), ", ".join(t.ratio(s, n, "bisection", "eigvalsh") for s in REAL + COMPLEX)]
          for n in SMALL if n >= 4])
    show("direct", ["N", "Scalar", "Against `computeDirect`", "Against `method::tridiagonal_qr`"],
         [[n, f"`{s}`", t.ratio(s, n, peer="eigen_direct") if n < 4 else "–", t.ratio(s, n, peer="tridiagonal_qr")] for n in (2, 3, 4) for s in REAL])
    show("large", ["N", *(f"`{s}`: {what}" for s in REAL for what in ("Eigen", "LAPACK"))],
         [[n, *(cell for s in REAL for cell in (t.ratio(s, n) if n <= 16 else t.both(s, n), f"{t.lapack(s, n) / t(s, n):.2f}×"))] for n in FEW[1:] + LARGE])
    show("batch", ["N", *SCALAR_NAMES, "`eigvalsh_batch`, the same four"],
         [[n, *(t.both(s, n, "batch") for s in REAL + COMPLEX), ", ".join(t.ratio(s, n, "batch", "eigvalsh") for s in REAL + COMPLEX)]
          for n in SMALL if t("float", n, "batch")])
    show("methods", ["N", *(f"`{method}`, `{s}`" for method in ("permuted_qr", "jacobi") for s in REAL)],
         [[n, *(t.ratio(s, n, method) for method in ("permuted_qr", "jacobi") for s in REAL)] for n in (4, 8, 16, 32)])
    show("structured", ["Input", "Call", *(f"N = {n}" for n in STRUCTURED)],
         [[name if solver == "permeig" else "", call, *(", ".join(t.ratio(s, n, solver, work) for s in REAL) for n in STRUCTURED)]
          for work, name in [("latency", "Random, each solve waiting for the last"), ("covariances", "Mixed-unit covariances"),
                             ("graded", "Graded tenfold a row"), ("clustered", "Half the values equal"), ("nearly diagonal", "Nearly diagonal")]
          for solver, call in [("permeig", "default"), ("bisection", "`bisection`"), ("batch", "batch")] if t("float", 4, solver, work)])
    show("against-jacobi", ["Ordering", *(f"N = {n}" for n in STRUCTURED)],
         [[f"`{order}`", *(", ".join(t.ratio(s, n, order, "covariances", "jacobi") for s in REAL) for n in STRUCTURED)] for order in ("column", "diagonal")],
         "paper.md")
    show("builds", ["Build", "Work", *(f"N = {n}" for n in ELSEWHERE)],
         [[name, work, *(", ".join(other.ratio(s, n, solver) for s in REAL) for n in ELSEWHERE)]
          for name, other in others for work, solver in (("default", "permeig"), ("`bisection`", "bisection"), ("batch", "batch"))])
    show("limits", ["Scalar", "N", "Work", "Roots + divisions", "Limit, ns", "Measured, ns", "Distance"], hardware_limits(t))
    drifting = [5, 6, 7, 8, 16]
    show("warm", ["Scalar", *(f"N = {n}" for n in drifting)],
         [[f"`{s}`", *(t.ratio(s, n, "warm", "drift", "cold") for n in drifting)] for s in REAL], "performance.md")
    draw(t)
