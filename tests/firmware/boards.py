"""Building for QEMU's boards, running there, and looking into an image."""
import re
from functools import cache
from pathlib import Path
from subprocess import DEVNULL

from project import build_directory, run

BUILD = build_directory("firmware")
GCC = "arm-none-eabi-g++"
BOARDS = {"m3": ("mps2-an385", "-mcpu=cortex-m3 -mfloat-abi=soft"),
          "m4f": ("mps2-an386", "-mcpu=cortex-m4 -mfpu=fpv4-sp-d16 -mfloat-abi=hard"),
          "m7": ("mps2-an500", "-mcpu=cortex-m7 -mfpu=fpv5-d16 -mfloat-abi=hard"),
          "m55": ("mps3-an547", "-mcpu=cortex-m55 -mfloat-abi=hard")}
# Boost.Hana is found among the host's headers, after all of the target's own.
COMPILE = ("-std=c++20 -O2 -mthumb -fno-exceptions -fno-rtti -Iinclude -idirafter /usr/include -Wall -Wextra -Wno-psabi "
           "-ffunction-sections -fdata-sections")
LINK = "-nostartfiles --specs=nano.specs -Wl,--gc-sections,-z,noexecstack -Ttests/firmware/board.ld"
EIGEN = "-DEIGEN -isystem /usr/include/eigen3 -Wno-maybe-uninitialized"
FORBIDDEN = {"an allocator": r"alloc|sbrk|^_?free|^_Zn[wa]|^_Zd[la]",
             "exception machinery": r"__cxa_|_Unwind|personality|unwind_cpp",
             "a static constructor": r"_GLOBAL__sub_I|static_initialization"}

problems = []


def expect(holds: bool, claim: str) -> None:
    if not holds:
        problems.append(claim)


@cache
def clang_target(board: str) -> str:
    """The options with which Clang uses GCC's standard library for a board."""
    search = run("sh", "-c", f"{GCC} -mthumb {BOARDS[board][1]} -xc++ -E -v /dev/null 2>&1")
    folders = re.findall(r"^ (/\S+/arm-none-eabi/include\S*)$", search, re.MULTILINE)
    return "--target=arm-none-eabi -fshort-enums -nostdlibinc " + " ".join(f"-isystem{folder}" for folder in folders)


def compile_object(name: str, board: str, source: str, flags: str, compiler: str = GCC) -> Path:
    target = "" if compiler == GCC else clang_target(board)
    run(compiler, *f"{COMPILE} {target} {BOARDS[board][1]} {flags}".split(), "-c", source, "-o", BUILD / f"{name}.o")
    return BUILD / f"{name}.o"


def link(name: str, board: str, parts: list[str | Path], flags: str = "") -> Path:
    """A part is an object file, or the name of a source in this folder."""
    image = BUILD / f"{name}.elf"
    if board == "m55":  # It has only 512K at address 0, so the code goes to its DDR.
        flags += " -Wl,--section-start=.text=0x60000000"
    run(GCC, *f"{COMPILE} {LINK} {BOARDS[board][1]} {flags}".split(), "-o", image,
        *(part if isinstance(part, Path) else f"tests/firmware/{part}.cpp" for part in ["board", *parts]))
    return image


def emulate(image: Path, board: str) -> str:
    # The board's own Ethernet controller is left unconnected, and QEMU's warning about that is dropped.
    return run("qemu-system-arm", "-M", BOARDS[board][0], "-nodefaults", "-nic", "none", "-display", "none",
               "-icount", "shift=8", "-chardev", "stdio,id=out", "-semihosting-config", "enable=on,chardev=out",
               "-kernel", image, timeout=120, stdin=DEVNULL, stderr=DEVNULL)


def symbols(image: Path) -> dict[str, str]:
    return {name: kind for *_, kind, name in map(str.split, run("arm-none-eabi-nm", image).splitlines())}


def has(image: Path, pattern: str) -> bool:
    return any(re.search(pattern, name) for name in symbols(image))


def sections(image: Path) -> dict[str, int]:
    lines = run("arm-none-eabi-size", "-A", image).splitlines()
    return {line.split()[0]: int(line.split()[1]) for line in lines if line.startswith(".")}


def check_image(image: Path) -> None:
    for what, pattern in FORBIDDEN.items():
        expect(not has(image, pattern), f"{image.name} holds {what}")
    expect(not sections(image).get(".init_array"), f"{image.name} has an .init_array")


def flash_of(image: Path) -> int:
    size = sections(image)
    return sum(size.get(part, 0) for part in (".text", ".rodata", ".data"))
