"""The tables of speed for the calls beside `eigh`. Each has a program of its own."""
from project import publish, table
from speed import NATIVE, REAL, Times, build, configure, grid


def measure(source: str, cases: list[str]) -> Times:
    return Times(build(configure(source, "g++", NATIVE, cases, source), "bench"))


def algebra() -> None:
    sizes = [3, 6, 12]
    t = measure("algebra", grid(REAL, sizes))
    peers = {"cholesky(a)": "llt()", "cholesky_solve(a, x)": "llt()", "cholesky_solve(a, x), mixed units": "llt()", "cholesky_solve(a, b)": "llt()",
             "solve(a, x)": "partialPivLu()", "solve(a, x), mixed units": "partialPivLu()", "inverse(a)": "partialPivLu()",
             "qr(a)": "householderQr()", "a * b": "*", "a * x": "*",
             "generalized_eigh(a, b)": "GeneralizedSelfAdjointEigenSolver", "square_root(a)": "operatorSqrt()"}
    publish("performance.md", "algebra", table(
        ["Call", "Peer", *(f"N = {n}" for n in sizes)],
        [["`{}`{}{}".format(*work.partition(", mixed")), f"`{peer}`", *(", ".join(t.ratio(s, n, work=work) for s in REAL) for n in sizes)]
         for work, peer in peers.items()]))
