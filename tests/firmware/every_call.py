"""Every call of tests/calls, in many builds, against its compile-time answer."""
from collections import namedtuple

from boards import GCC, check_image, compile_object, emulate, expect, has, link
from project import in_parallel

Build = namedtuple("Build", "board real compiler level fused cells")
ALL = "r1 r2 r3 r4 r6 c1 c2 c3 c4 c6"  # Real or complex, and N.

# Optimising all ten cells takes a minute. So each level and each board meets every cell, but not in every pairing.
BUILDS = [Build("m4f", "float", GCC, "-O2", False, ALL),
          Build("m55", "float", GCC, "-O2", False, "r2 r4 r6 c3"),
          Build("m55", "float", "clang++-22", "-O2", False, "r4 c3"),
          Build("m7", "float", "clang++-22", "-O2", False, "r1 r2 r4 c3 c6"),
          Build("m7", "double", "clang++-19", "-O2", True, "r3 r6 c1 c2 c4"),
          Build("m7", "double", GCC, "-O3", False, "r1 r2 r4 c3 c6"),
          Build("m4f", "float", GCC, "-O3", True, "r3 r6 c1 c2 c4"),
          Build("m4f", "float", GCC, "-Os", True, "r2 r3 r6 c1 c4"),
          Build("m7", "double", GCC, "-Os", False, "r1 r4 c2 c3 c6"),
          Build("m4f", "float", GCC, "-O2", True, "r4 c2"),
          Build("m4f", "float", "clang++-19", "-Os", True, "r4 c2"),
          Build("m3", "double", GCC, "-O2", False, "r4 c3"),
          Build("m3", "float", GCC, "-O0", False, ALL),
          Build("m4f", "float", GCC, "-O0", True, "r3 c4")]
NO_HELIUM = "-fno-vectorize -fno-slp-vectorize"  # No header can ask that of Clang.
DOUBLE_ROUTINE = r"__aeabi_(c?d|\w+2d$)|^__\w*df\d?$|^sqrt$"


def answers(real: str):
    """They are data, and the same for every board. Calls are soft or hard float only if they pass numbers."""
    return compile_object(f"answers-{real}", "m3", "tests/calls/answers.cpp", f"-DREAL={real} -fconstexpr-ops-limit={1 << 30}")


def check(build: Build, expected) -> None:
    name = f"calls-{build.board}-{build.real}-{build.compiler}{build.level}{'-fused' * build.fused}"
    cells = ",".join(f"{'real' if cell[0] == 'r' else 'complex'}<{cell[1:]}>" for cell in build.cells.split())
    in_software = build.real == "double" and build.board not in ("m7", "m55")
    # libgcc's `double` subtraction rounds wrongly when it takes a power of two down by about 2⁻³³ of itself.
    rounding_differs = build.fused or in_software
    flags = f"{build.level} -ffp-contract={'fast' if build.fused else 'off'} -DROUNDING_DIFFERS={rounding_differs:d} -DREAL={build.real} -DCELLS={cells}"
    if build.board == "m55" and build.compiler != GCC:
        flags += f" {NO_HELIUM}"
    program = compile_object(name, build.board, "tests/firmware/every_call.cpp", flags, build.compiler)
    image = link(name, build.board, [program, expected], "-Wl,--no-warn-mismatch")
    differences = emulate(image, build.board)
    expect(not differences, f"{image.name}:\n{differences}")
    check_image(image)
    expect(has(image, DOUBLE_ROUTINE) == in_software, f"{image.name}: double routines belong only where double is in software")
    expect(has(image, "errno|^sqrtf?$") == (in_software or build.board == "m3"), f"{image.name}: the library's root belongs only where the core has none")


def check_subnormal_proof(case: tuple[int, tuple[str, str, bool]]) -> None:
    number, (compiler, flags, refused) = case
    name = f"subnormal_proof-{number}"
    program = compile_object(name, "m55", "tests/firmware/subnormal_proof.cpp", f"{flags} -DREFUSED={refused:d}", compiler)
    emulate(link(name, "m55", [program], "-Wl,--no-warn-mismatch"), "m55")


def check_calls() -> None:
    in_parallel(check_subnormal_proof, enumerate([(GCC, "-O2", False), (GCC, "-O3", False), ("clang++-19", NO_HELIUM, False),
                                                  ("clang++-19", "-O2", True), ("clang++-19", "-Oz", True), ("clang++-22", "-Os", True),
                                                  ("clang++-22", "-fno-vectorize", True), ("clang++-22", "-fno-slp-vectorize", True)]))
    expected = dict(zip(("float", "double"), in_parallel(answers, ("float", "double"))))
    in_parallel(lambda build: check(build, expected[build.real]), BUILDS)
