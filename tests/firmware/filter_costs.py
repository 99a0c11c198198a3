"""What a step of a filter costs on the Cortex-M4F, beside Eigen."""
import re
from collections import namedtuple

from boards import EIGEN, check_image, emulate, expect, flash_of, link
from project import in_parallel, publish, table

Cost = namedtuple("Cost", "mean worst stack failures spread flash")
SIDES = {"permeig": ("ours", ""), "with `congruence`": ("ours", "-DCONGRUENCE"), "Eigen": ("eigen", EIGEN), "Eigen, `lazyProduct`": ("eigen", f"{EIGEN} -DLAZY")}
# The flags of each filter, and the shares of Eigen's instructions and flash that it may take.
DENSE = {"6 states, 3 measurements": ("-DSTATES=6 -DMEASURED=3", 0.75, 1), "The same in SI units": ("-DSTATES=6 -DMEASURED=3 -DSI", 0.75, 1),
         "15 states, 6 measurements": ("-DSTATES=15 -DMEASURED=6", 0.6, 1.1)}


def run_filter(source: str, flags: str) -> Cost:
    image = link(f"filter-{source}" + re.sub(r"\W", "", flags), "m4f", ["filter/measure", f"filter/{source}"], f"-DNDEBUG {flags}")
    if source == "ours":
        check_image(image)
    return Cost(*map(int, emulate(image, "m4f").split()), flash_of(image))


def costs(flags: str, sides: list[str]) -> dict[str, Cost]:
    empty = run_filter("ours", f"{flags} -DEMPTY")
    found = {side: run_filter(SIDES[side][0], f"{flags} {SIDES[side][1]}") for side in sides}
    for side, cost in found.items():
        expect(cost.failures == 0 and abs(cost.spread / found["Eigen"].spread - 1) < 1e-3, f"{flags}, {side}: not the filter that Eigen's is")
    return {side: c._replace(mean=c.mean - empty.mean, worst=c.worst - empty.mean, flash=c.flash - empty.flash) for side, c in found.items()}


def rows(groups: dict[str, dict[str, Cost]]) -> list[list[str]]:
    return [[name, side, f"{c.mean:,}", f"{c.stack:,}", f"{c.flash:,}"] for name, group in groups.items() for side, c in group.items()]


def check_filters() -> None:
    dense = dict(zip(DENSE, in_parallel(lambda name: costs(DENSE[name][0], [*SIDES]), DENSE)))
    publish("cortex-m.md", "kalman", table(["Filter", "Written with", "Instructions", "Stack, bytes", "Flash, bytes"], rows(dense)))
    for name, group in dense.items():
        expect(group["permeig"].worst <= DENSE[name][1] * group["Eigen"].mean, f"{name}: over {DENSE[name][1]:.0%} of Eigen's instructions")
        expect(group["permeig"].flash <= DENSE[name][2] * group["Eigen"].flash, f"{name}: over {DENSE[name][2]:.0%} of Eigen's flash")

    emulate(link("filter-against-double", "m4f", ["filter/against_double"], "-DINERTIAL"), "m4f")
    levels = ["-O2", "-Os"]
    peers = ["Eigen", "Eigen, `lazyProduct`"]
    inertial = dict(zip((f"`{level}`" for level in levels), in_parallel(lambda level: costs(f"-DINERTIAL {level}", ["permeig", *peers]), levels)))
    publish("cortex-m.md", "inertial", table(["Build", "Written with", "Instructions", "Stack, bytes", "Flash, bytes"], rows(inertial)))
    for level, group in inertial.items():
        for peer in peers:
            expect(group["permeig"].mean < group[peer].mean and group["permeig"].stack < group[peer].stack, f"inertial, {level}: {peer} costs less")
