"""The tables of speed for the calls beside `eigh`. Each has a program of its own."""
import re

from project import publish, table
from speed import AVX2, COMPLEX, REAL, SCALAR_NAMES, Times, build, configure, grid


def measure(source: str, cases: list[str]) -> Times:
    return Times(build(configure(source, "g++", AVX2, cases, source), "bench"))


def algebra() -> None:
    sizes = [3, 4, 6, 12]
    t = measure("algebra", grid(REAL, sizes))
    peers = {"cholesky(a)": "llt()", "cholesky_solve(a, x)": "llt()", "cholesky_solve(a, x), mixed units": "llt()", "cholesky_solve(a, b)": "llt()",
             "solve(a, x)": "partialPivLu()", "solve(a, x), mixed units": "partialPivLu()", "inverse(a)": "inverse()",
             "qr(a)": "householderQr()", "a * b": "*", "a * x": "*",
             "generalized_eigh(a, b)": "GeneralizedSelfAdjointEigenSolver", "generalized_eigh(a, b), by bisection": "GeneralizedSelfAdjointEigenSolver",
             "square_root(a)": "operatorSqrt()", "square_root(a), by bisection": "operatorSqrt()"}
    publish("performance.md", "algebra", table(
        ["Call", "Peer", *(f"N = {n}" for n in sizes)],
        [[re.sub(r"^(.*?)(, (mixed|by) .*)?$", r"`\1`\2", work), f"`{peer}`", *(", ".join(t.ratio(s, n, work=work) for s in REAL) for n in sizes)]
         for work, peer in peers.items()]))


def singular() -> None:
    sizes = [2, 3, 4, 5, 6, 8, 12, 16]
    t = measure("singular", grid(REAL, sizes) + grid(["complex_double"], [4, 8]))
    shapes = [(f"{n} × {n}", n, "svd") for n in sizes] + [("32 × 3", 3, "tall"), ("12 × 6", 6, "tall")]
    publish("performance.md", "svd", table(
        ["Shape", "`float`", "`double`", "complex `double`", "Against LAPACK", "`method::bisection`", "`method::jacobi`"],
        [[name, *(t.both(s, n, work=work) for s in [*REAL, "complex_double"]), ", ".join(t.ratio(s, n, work=work, peer="lapack") for s in REAL),
          *(", ".join(t.ratio(s, n, method, work) for s in REAL) for method in ("bisection", "jacobi"))] for name, n, work in shapes]))
    publish("performance.md", "svd-batch", table(
        ["Call", *(f"N = {n}, `{s}`" for n in (2, 3) for s in REAL)],
        [[f"`{call}`", *(t.both(s, n, solver, "svd") for n in (2, 3) for s in REAL)]
         for call, solver in [("svd_batch", "batch"), ("nearest_rotation", "rotation"), ("nearest_rotation_batch", "rotation batch")]]))


def general() -> None:
    sizes = [2, 3, 4, 6, 8, 12, 16]
    t = measure("general", grid(REAL + COMPLEX, sizes))
    publish("performance.md", "eig", table(
        ["N", *SCALAR_NAMES, "`eigvals`, the same four"],
        [[n, *(t.both(s, n, work="eig") for s in REAL + COMPLEX), ", ".join(t.ratio(s, n, work="eigvals") for s in REAL + COMPLEX)] for n in sizes]))


def control() -> None:
    sizes = [4, 6, 8, 12]
    t = measure("control", grid(REAL, sizes))
    publish("performance.md", "control", table(
        ["Call", "Scalar", *(f"N = {n}" for n in sizes)],
        [[call, f"`{s}`", *(t.both(s, n, work=work) for n in sizes)]
         for work, call in [("expm", "`expm(g)`"), ("short", "`expm(g / 100)`"), ("discrete_lqr", "`discrete_lqr`")] for s in REAL]))
